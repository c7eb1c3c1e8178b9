import { t } from "@vscode/l10n";
import * as z from "zod";
import { slugFor } from "../../core/branch";
import { checkDistinct, checkDocument, checkPlaces } from "../../core/checks/document";
import { withPathsResolved } from "../../core/checks/files";
import { problem, quoted, type Checked, type Finding } from "../../core/checks/finding";
import { bullets, paragraphs, printParts, prose } from "../../core/markdown/document";
import { placeSchema } from "../../core/place";
import { line, text } from "../../core/schemas";
import type { JobContext } from "../../pipeline/job-context";
import type { ArchitectureFacts } from "./study";

export const architectureTextSchema = z.object({
  overview: text.optional().describe("What the system does, and one request's or command's way through it."),
  roles: z
    .array(
      z.object({
        part: line.describe("Its name in the map."),
        role: line,
        imports: z.array(line).optional().describe("Any parts that `role` says it uses."),
      }),
    )
    .optional(),
  sensitive: z
    .array(placeSchema.extend({ why: text.describe("What must hold there, in one line.") }))
    .max(8)
    .optional()
    .describe("Where a careless change does harm, and what must hold there."),
  conventions: z
    .array(text)
    .max(8)
    .optional()
    .describe("Rules that the code follows and a newcomer would break, each with a file that shows it."),
  pages: z
    .array(
      z.object({ title: line, covers: line, sections: z.array(z.object({ heading: line, text })).min(1) }),
    )
    .max(4)
    .optional(),
});

/** What a model adds to the measurements. Whatever it leaves out stays as the page has it. */
export type ArchitectureText = z.infer<typeof architectureTextSchema>;

export function printPage({ sections }: NonNullable<ArchitectureText["pages"]>[number]): string {
  return paragraphs(...sections.map(({ heading, text: body }) => printParts({ [heading]: prose(body) })));
}

export async function checkArchitectureText(
  written: ArchitectureText,
  { repository, facts }: JobContext<ArchitectureFacts>,
): Promise<Checked<ArchitectureText>> {
  if (Object.keys(written).length === 0) return { result: written, findings: [] };
  const resolved = {
    ...written,
    sensitive: written.sensitive && withPathsResolved(written.sensitive, repository.files),
  };
  const { overview = "", roles = [], sensitive = [], conventions = [], pages = [] } = resolved;
  const words = paragraphs(
    prose(overview),
    bullets([...roles.map(({ role }) => role), ...conventions, ...sensitive.map(({ why }) => why)]),
    ...pages.map(printPage),
  );
  const findings = [
    ...(facts.touched.overview && !overview ? [problem("empty-section", t`The overview is missing.`)] : []),
    ...checkRoles(roles, facts),
    ...checkDistinct(
      t`pages`,
      pages.map(({ title }) => slugFor("", title)),
    ),
    ...(await checkPlaces(sensitive, repository)),
    ...(await checkDocument(words, repository)),
  ];
  return { result: resolved, findings };
}

function checkRoles(
  roles: NonNullable<ArchitectureText["roles"]>,
  { survey: { parts }, touched }: ArchitectureFacts,
): Finding[] {
  const missing = touched.parts.filter((name) => !roles.some(({ part }) => part === name));
  return [
    ...(missing.length > 0
      ? [problem("uncovered", t`These parts of the map have no role: ${quoted(missing)}.`)]
      : []),
    ...roles.flatMap(({ part: name, imports = [] }) => {
      const part = parts.find((candidate) => candidate.name === name);
      if (!part) return [problem("unknown-part", t`The map has no part \`${name}\`.`)];
      const untrue = imports.filter((other) => !part.imports.some(([index]) => parts[index]?.name === other));
      return untrue.length > 0
        ? [
            problem(
              "false-import",
              t`No file of \`${name}\` imports ${quoted(untrue)}. Say how it really reaches that, or leave it out.`,
            ),
          ]
        : [];
    }),
  ];
}

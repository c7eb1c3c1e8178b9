import { t } from "@vscode/l10n";
import * as z from "zod";
import { outlineSchemas } from "../../authoring/parts";
import { safeNameFor } from "../../core/branch";
import { checkCoverage, checkDistinct, checkDocument, checkTestable } from "../../core/checks/document";
import { problem, quoted, type Checked, type Finding } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { bullets, printParts } from "../../core/markdown/document";
import { escapeText } from "../../core/markdown/syntax";
import { line, text } from "../../core/schemas";
import { codeFactsOf } from "../../explore/code-facts";
import type { JobContext } from "../../pipeline/job-context";
import { statedRequirements, type Requirement, type Sources } from "./sources";

/** Cheapest first. */
const COSTS = ["local", "container", "shared", "production"] as const;
const PLACEHOLDER =
  /(?<![\w<"'`(])<[a-z][\w -]*>(?!.*<\/)|\bYOUR[_-][A-Z]|\bx{3,}\b|(^|\s)(\.{3}|…)\s*$|^\s*\$ /m;
const PREDEFINED_VARIABLES = ["HOME", "PATH", "PWD", "OLDPWD", "USER", "TMPDIR", "RANDOM", "SECONDS"];
const RUNS_A_SCRIPT = /^(npm|pnpm|yarn|make) .*/gm;

const outlineSchema = z.object({
  summary: text.describe("What the suite verifies, in one or two sentences."),
  further: z
    .array(text)
    .describe("Requirements that the ticket states and the task does not list. Their numbers follow on."),
  untested: z
    .array(z.object({ requirement: z.int(), reason: line }))
    .describe("Each that no manual test can or should cover."),
  environments: z
    .array(z.object({ name: line, cost: z.enum(COSTS), needs: text.describe("What the tester must have.") }))
    .min(1)
    .max(4),
  documents: z
    .array(
      z.object({
        environment: z.int().describe("Counted from 1."),
        title: line,
        role: z.enum(["set-up", "tests", "clean-up"]),
        minutes: z.int().min(5).max(30),
        covers: z.array(z.int()).describe("The requirements that its tests will cover."),
      }),
    )
    .min(3)
    .max(30),
});

export const pageSchema = z.object({
  tests: z
    .array(
      z.object({
        title: line,
        covers: z.array(z.int()).describe("Empty for a step of set-up or clean-up."),
        isErrorPath: z.boolean().optional(),
        prerequisites: text,
        steps: z
          .array(
            z.object({
              action: text,
              command: z.string().optional().describe("For a POSIX shell. It must work as it is pasted."),
            }),
          )
          .min(1),
        pass: text.describe("What the tester sees, with its values."),
        onFailure: text.describe("What to record, and where to look."),
      }),
    )
    .min(1),
});

export const suiteSchemas = outlineSchemas(outlineSchema, pageSchema);

export type Suite = z.infer<typeof suiteSchemas.stored>;

export function keyOf({ environment, title }: Suite["documents"][number]): string {
  return `${environment}: ${title}`;
}

export function requirementsOf({ further }: Suite, job: JobContext<Sources>): Requirement[] {
  return [
    ...statedRequirements(job),
    ...further.map((words) => ({ text: words, source: escapeText(job.ticket.identifier) })),
  ];
}

/** The environments in the order in which they are run, with their documents' paths and their tests' ids. */
export function layoutOf(suite: Suite) {
  const numbered = (index: number) => String(index + 1).padStart(2, "0");
  const environments = suite.environments.map((environment, index) => ({
    ...environment,
    documents: suite.documents.filter((page) => page.environment === index + 1),
  }));
  environments.sort((left, right) => COSTS.indexOf(left.cost) - COSTS.indexOf(right.cost));
  return environments.map((environment, outer) => ({
    ...environment,
    documents: environment.documents.map((page, inner) => ({
      ...page,
      path: `${numbered(outer)}-${safeNameFor("", environment.name, "place")}/${numbered(inner)}-${safeNameFor("", page.title, "tests")}.md`,
      tests: (suite.parts[keyOf(page)]?.tests ?? []).map((test, index) => ({
        ...test,
        id: `T${outer + 1}.${inner + 1}.${index + 1}`,
      })),
    })),
  }));
}

export async function checkSuite(suite: Suite, job: JobContext<Sources>): Promise<Checked<Suite>> {
  const layout = layoutOf(suite);
  const pages = layout.flatMap(({ documents }) => documents);
  const hasAllPages = pages.every(({ tests }) => tests.length > 0);
  const tests = pages.flatMap((page) => page.tests);
  const covered = [
    ...(hasAllPages ? tests : pages).flatMap(({ covers }) => covers),
    ...suite.untested.map(({ requirement }) => requirement),
  ];
  const count = requirementsOf(suite, job).length;
  const findings = [
    ...(count === 0
      ? [problem("empty-section", t`There is no requirement. Put the ticket's under \`further\`.`)]
      : []),
    ...checkCoverage(t`requirement`, count, covered, t`test or stated reason`),
    ...checkCoverage(
      t`environment`,
      suite.environments.length,
      suite.documents.map(({ environment }) => environment),
      t`document`,
    ),
    ...checkDistinct(t`documents`, suite.documents.map(keyOf)),
    ...layout
      .filter(
        ({ documents }) => !/^set-up(,tests)+,clean-up$/.test(String(documents.map(({ role }) => role))),
      )
      .map(({ name }) =>
        problem(
          "document-order",
          t`The documents of "${name}" must run from one set-up, through tests, to one clean-up.`,
        ),
      ),
    ...(hasAllPages && !tests.some(({ isErrorPath }) => isErrorPath)
      ? [problem("no-error-path", t`No test takes an error path.`)]
      : []),
  ];
  for (const { documents } of layout) {
    let script = "";
    for (const { id, steps, pass, prerequisites, onFailure } of documents.flatMap((page) => page.tests)) {
      const commands = steps.map(({ command = "" }) => command).join("\n");
      script += `\n${commands}`;
      const words = printParts({
        [id]: bullets([prerequisites, ...steps.map(({ action }) => action), pass, onFailure]),
      });
      findings.push(
        ...checkTestable({ place: t`${id}'s pass criteria`, text: pass }),
        ...(await checkDocument(words, job.repository)),
        ...(await checkCommands(id, commands, script, job)),
      );
    }
  }
  return { result: suite, findings };
}

/** `script` is all that the tester has pasted in this environment so far. */
async function checkCommands(
  id: string,
  commands: string,
  script: string,
  { repository }: JobContext,
): Promise<Finding[]> {
  const blank = PLACEHOLDER.exec(commands)?.[0].trim();
  const used = unique(
    Array.from(
      commands.replace(/'[^']*'/g, "").matchAll(/(?<!\\)\$\{?([A-Z_][A-Z\d_]*)\b(?!:?[-?=])/g),
      ([, name = ""]) => name,
    ),
  );
  const unset = used.filter(
    (name) =>
      !PREDEFINED_VARIABLES.includes(name) &&
      !new RegExp(`\\b${name}=|\\b(read|for) (-\\w+ )*${name}\\b`).test(script),
  );
  const findings = [
    ...(blank
      ? [
          problem(
            "placeholder",
            t`A command of ${id} has \`${blank}\`, so it cannot be pasted as it is. Give a real value, or read it into a variable.`,
          ),
        ]
      : []),
    ...(unset.length > 0
      ? [problem("unset-variable", t`${id} uses ${quoted(unset)}, which no command before it sets.`)]
      : []),
  ];
  // After a `cd`, commands cannot be checked against the scripts at the repository's root.
  if (/\bcd /.test(script)) return findings;
  const scripts = (commands.match(RUNS_A_SCRIPT) ?? []).filter((one) =>
    /^(make|\w+ (run|test|start))\b/.test(one),
  );
  for (const command of scripts) {
    const fault = await codeFactsOf(repository).whyCommandFails(command.replace(/ *[&>].*/, ""), repository);
    if (fault?.isSure) {
      findings.push(
        problem("test-command", t`${id}'s command \`${command}\` would not run: ${fault.reason}`),
      );
    }
  }
  return findings;
}

import { t } from "@vscode/l10n";
import * as z from "zod";
import { codeFirst } from "../../core/file-roles";
import { isUnder, joinPaths } from "../../core/paths";
import type { Repository } from "../../explore/repository";
import { defineTool, type Tool } from "./tool";

const MAX_MATCHES = 120;
const MIN_MATCHES_PER_FILE = 12;

// Plain text and no regular expressions: there is then no pattern that could hang us.
const input = z.object({
  terms: z
    .array(
      z
        .string()
        .trim()
        .min(2)
        .regex(/^[^\n\0]*$/),
    )
    .min(1)
    .max(8)
    .describe("Plain text, in any case. A line matches if it has any of them."),
  under: z.string().optional().describe("A folder or a file to search in."),
});

export function searchTool(repository: Repository): Tool<unknown, string> {
  return defineTool({
    name: "search",
    description:
      "Finds text in the repository's files and in their paths. Gives matching lines with their numbers.",
    input,
    async run({ terms, under = "" }, { onActivity }) {
      onActivity?.(t`Searching for ${terms.join(", ")}`);
      const folded = (text: string) => text.normalize().toLowerCase();
      const matches = (text: string) => terms.some((term) => folded(text).includes(folded(term)));
      const isInScope = (path: string) => isUnder(joinPaths(under), path);
      const candidates = (await repository.candidatesFor(terms)).filter(isInScope);
      candidates.sort(codeFirst);

      const found = repository.files
        .filter((path) => isInScope(path) && matches(path))
        .slice(0, 15)
        .map((path) => `${path} (path matches)`);
      const limit = Math.max(MIN_MATCHES_PER_FILE, Math.floor(MAX_MATCHES / candidates.length));
      for await (const { path, text } of repository.readEach(candidates)) {
        if (found.length >= MAX_MATCHES) {
          return [...found, "[There may be more. Use rarer terms, or `under`.]"].join("\n");
        }
        const hits = text
          .split("\n")
          .flatMap((line, index) => (matches(line) ? [{ line, number: index + 1 }] : []));
        const more = hits.slice(limit, limit + 40).map(({ number }) => number);
        found.push(
          ...hits
            .slice(0, limit)
            .map(({ line, number }) => `${path}:${number}: ${line.trim().slice(0, 200)}`),
          ...(more.length > 0 ? [`${path}: ${hits.length - limit} more, at lines ${more.join(", ")}`] : []),
        );
      }
      return found.join("\n") || "No match.";
    },
  });
}

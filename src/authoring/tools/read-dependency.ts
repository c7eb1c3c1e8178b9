import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "../../core/failure";
import { declarationsOf } from "../../explore/dependencies";
import type { Repository } from "../../explore/repository";
import { defineTool, type Tool } from "./tool";

const MAX_CHARACTERS = 16_000;
const LINES_AFTER = 6;

const input = z.object({
  name: z
    .string()
    .regex(/^(@[\w.-]+\/)?\w[\w.-]*$/)
    .describe("As the manifest names it."),
  terms: z.array(z.string().trim().min(2)).min(1).max(6).describe("Names to look up in it."),
});

export function readDependencyTool(repository: Repository): Tool<unknown, string> {
  return defineTool({
    name: "read_dependency",
    description:
      "Looks names up in the types and the README of an npm or Python dependency, as it is installed.",
    input,
    async run({ name, terms }, { onActivity }) {
      onActivity?.(t`Reading the types of ${name}`);
      let found = "";
      let isInstalled = false;
      for await (const { path, lines } of declarationsOf(name, repository)) {
        isInstalled = true;
        for (let index = 0; index < lines.length && found.length < MAX_CHARACTERS; index++) {
          if (!terms.some((term) => lines[index]?.includes(term))) continue;
          found += `${path}:\n${lines
            .slice(index, index + LINES_AFTER + 1)
            .map((line) => line.slice(0, 300))
            .join("\n")}\n\n`;
          index += LINES_AFTER;
        }
        if (found.length >= MAX_CHARACTERS) return `${found}[There may be more. Use rarer terms.]`;
      }
      if (isInstalled) return found || "No match.";
      throw new Failure(
        "usage",
        `\`${name}\` is not a dependency that is installed inside the repository. Say that its signatures are unconfirmed.`,
      );
    },
  });
}

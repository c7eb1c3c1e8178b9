import { t } from "@vscode/l10n";
import * as z from "zod";
import { didYouMean } from "../../core/checks/finding";
import { Failure } from "../../core/failure";
import { filesMeantBy, isInsideRepository, similarPaths } from "../../core/paths";
import { numbered } from "../../explore/excerpt";
import type { Repository } from "../../explore/repository";
import { defineTool, type Tool } from "./tool";

const MAX_LINES = 400;
const MAX_CHARACTERS = 24_000;

const input = z.object({
  path: z.string(),
  start: z.int().positive().optional().describe("The first line. Default: 1."),
  end: z.int().positive().optional().describe(`The last line. At most ${MAX_LINES} lines are returned.`),
});

export function readFileTool(repository: Repository): Tool<unknown, string> {
  return defineTool({
    name: "read_file",
    description: "Reads a file of the repository, with line numbers.",
    input,
    async run({ path: wanted, start = 1, end = Infinity }, { onActivity }) {
      const meant = isInsideRepository(wanted) ? filesMeantBy(wanted, repository.files) : [];
      const [path] = meant;
      if (path === undefined || meant.length > 1) {
        const hint = didYouMean(
          meant.length > 1 ? meant.slice(0, 8) : similarPaths(wanted, repository.files),
        );
        throw new Failure("usage", `\`${wanted}\` is not one of the files that you may read.${hint}`);
      }
      onActivity?.(t`Reading ${path}`);
      const lines = (await repository.read(path))?.replace(/\n$/, "").split("\n");
      if (!lines) throw new Failure("usage", `\`${path}\` is binary, a link or over 1 MB.`);
      if (start > Math.min(end, lines.length)) {
        throw new Failure("usage", `\`${path}\` has lines 1 to ${lines.length}.`);
      }

      let size = 0;
      const shown = numbered(lines, { start, end: Math.min(end, start + MAX_LINES - 1) }).filter(
        (line) => (size += line.length) <= MAX_CHARACTERS,
      );
      const next = start + shown.length;
      return [
        ...shown,
        ...(next <= Math.min(end, lines.length)
          ? [`[${lines.length} lines in all. Continue at ${next}.]`]
          : []),
      ].join("\n");
    },
  });
}

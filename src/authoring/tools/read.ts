import { t } from "@vscode/l10n";
import * as z from "zod";
import { didYouMean } from "../../core/checks/finding";
import { Failure } from "../../core/failure";
import { codeFirst } from "../../core/file-roles";
import { filesMeantBy, isInsideRepository, isUnder, joinPaths, similarPaths } from "../../core/paths";
import { numbered } from "../../explore/excerpt";
import type { Repository } from "../../explore/repository";
import type { ToolDefinition } from "../../models/model";

/** A tool that only reads. It rejects with a `Failure` whose message tells the model how to do better. */
export interface ReadTool {
  definition: ToolDefinition;
  run(input: unknown, repository: Repository, onActivity: (activity: string) => void): Promise<string>;
}

const MAX_LINES = 400;
const MAX_CHARACTERS = 24_000;
const MAX_MATCHES = 120;
const MIN_MATCHES_PER_FILE = 12;

export function defineTool(name: string, description: string, schema: z.ZodType): ToolDefinition {
  const inputSchema: Record<string, unknown> = z.toJSONSchema(schema, { io: "input" });
  delete inputSchema.$schema;
  return { name, description, inputSchema };
}

export function parseInput<Input>(schema: z.ZodType<Input>, input: unknown): Input {
  const parsed = schema.safeParse(input);
  if (!parsed.success) {
    throw new Failure("usage", `The input has the wrong shape:\n${z.prettifyError(parsed.error)}`);
  }
  return parsed.data;
}

// Plain text and no regular expressions: there is then no pattern that could hang us.
const searchInput = z.object({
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

const search: ReadTool = {
  definition: defineTool(
    "search",
    "Finds text in the repository's files and in their paths. Gives matching lines with their numbers.",
    searchInput,
  ),
  async run(input, repository, onActivity) {
    const { terms, under = "" } = parseInput(searchInput, input);
    onActivity(t`Searching for ${terms.join(", ")}`);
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
        ...hits.slice(0, limit).map(({ line, number }) => `${path}:${number}: ${line.trim().slice(0, 200)}`),
        ...(more.length > 0 ? [`${path}: ${hits.length - limit} more, at lines ${more.join(", ")}`] : []),
      );
    }
    return found.join("\n") || "No match.";
  },
};

const readInput = z.object({
  path: z.string(),
  start: z.int().positive().optional().describe("The first line. Default: 1."),
  end: z.int().positive().optional().describe(`The last line. At most ${MAX_LINES} lines are returned.`),
});

const readFile: ReadTool = {
  definition: defineTool("read_file", "Reads a file of the repository, with line numbers.", readInput),
  async run(input, repository, onActivity) {
    const { path: wanted, start = 1, end = Infinity } = parseInput(readInput, input);
    const meant = isInsideRepository(wanted) ? filesMeantBy(wanted, repository.files) : [];
    const [path] = meant;
    if (path === undefined || meant.length > 1) {
      const hint = didYouMean(meant.length > 1 ? meant.slice(0, 8) : similarPaths(wanted, repository.files));
      throw new Failure("usage", `\`${wanted}\` is not one of the files that you may read.${hint}`);
    }
    onActivity(t`Reading ${path}`);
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
};

export const READ_TOOLS = [search, readFile];

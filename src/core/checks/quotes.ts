import { t } from "@vscode/l10n";
import * as z from "zod";
import { similarPaths } from "../paths";
import type { RepositoryFacts } from "./facts";
import { didYouMean, problem, type Finding } from "./finding";

export const quoteSchema = z.object({
  path: z.string(),
  quote: z.string().describe("One line of the file as it is now, copied exactly, without its number."),
});

/** A quote with the line number at which `checkQuotes` found it. */
export const storedQuoteSchema = quoteSchema.extend({ line: z.int().optional() });

export type Quote = z.infer<typeof storedQuoteSchema>;

/**
 * Keeps the quotes that really are in their files. A quote of a deleted file, listed in `gone`, is accepted.
 */
export async function checkQuotes(
  place: string,
  quotes: Quote[],
  repository: RepositoryFacts,
  gone: string[] = [],
): Promise<{ found: Quote[]; findings: Finding[] }> {
  const findings: Finding[] = [];
  const found: Quote[] = [];
  for (const { path, quote } of quotes) {
    const text = await repository.read(path);
    const line = text === undefined ? undefined : lineOf(quote, text);
    if (line !== undefined || gone.includes(path)) {
      found.push({ path, quote, line });
      continue;
    }
    const fault =
      text === undefined
        ? t`cites \`${path}\`, which cannot be read.${didYouMean(similarPaths(path, repository.files))}`
        : t`quotes "${quote}", which is not in \`${path}\`. Copy a line exactly, without its number or its mark in a diff.`;
    findings.push(problem("false-evidence", `${place} ${fault}`, path));
  }
  return { found, findings };
}

function lineOf(quote: string, text: string): number | undefined {
  const squeezed = (line: string) => line.replace(/\s+/g, "");
  const wanted = quote.split("\n").map(squeezed).filter(Boolean);
  const lines = text.split("\n").map(squeezed);
  const isAllThere = wanted.length > 0 && wanted.every((part) => lines.some((line) => line.includes(part)));
  return isAllThere ? lines.findIndex((line) => line.includes(wanted[0] ?? "")) + 1 : undefined;
}

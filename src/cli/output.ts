import { structuredPatch } from "diff";
import { stripVTControlCharacters } from "node:util";
import { createColors } from "picocolors";
import stringWidth from "fast-string-width";
import type { FailureKind, FailureReport } from "../core/failure";

export const colors = createColors(process.stdout.isTTY && !process.env.NO_COLOR);

/** Strips control codes, so that a ticket cannot move the cursor, set the title, or hide or reverse text. */
export function plain(text: string): string {
  return stripVTControlCharacters(text).replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
}

/** The caller must first pass any untrusted text through `plain`. */
export function print(...blocks: string[]): void {
  process.stdout.write(`${blocks.filter(Boolean).join("\n\n")}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves the 8-bit control codes as they are, and some terminals obey them.
  print(
    JSON.stringify(value, null, 2).replace(
      /[\x7f-\x9f]/g,
      (code) => `\\u00${code.charCodeAt(0).toString(16)}`,
    ),
  );
}

export function inform(message: string): void {
  process.stderr.write(`${plain(message)}\n`);
}

const warned = new Set<string>();

/** Says each thing once, though a command and its run may both come upon it. */
export function warn(message: string): void {
  if (!warned.has(message)) inform(`Warning: ${message}`);
  warned.add(message);
}

/** Columns line up by their width on screen, which for Hangul is twice its length. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => plain(cell).replace(/\s+/g, " ")));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, stringWidth(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number) => cell + " ".repeat((widths[column] ?? 0) - stringWidth(cell));
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function diffOf(before: string, after: string): string {
  const { hunks } = structuredPatch("", "", `${before}\n`, `${after}\n`, "", "", { context: 2 });
  return hunks.map(({ lines }) => lines.join("\n")).join("\n…\n");
}

const NEXT_STEPS: Partial<Record<FailureKind, string>> = {
  "partly-changed": " Pass --keep-edited to undo the rest.",
  "needs-model": " Set ANTHROPIC_API_KEY, and pass --model claude-opus-5-5.",
};

export function reportFailure({ kind, message, conflicts }: FailureReport): void {
  inform(`Error: ${message}${NEXT_STEPS[kind] ?? ""}`);
  for (const { field, expected, actual } of conflicts) {
    inform(`\nWhat changed in the ${field}:\n${diffOf(expected, actual)}`);
  }
}

export function exitCodeFor(kind: FailureKind): number {
  return ["usage", "setup", "needs-model"].includes(kind) ? 2 : 1;
}

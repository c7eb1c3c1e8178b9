import { visit } from "jsonc-parser";
import { isNotebook } from "../core/file-roles";

interface Cell {
  isCode: boolean;
  /** Its pieces of source, each with the line of the file that holds it, from 0. */
  pieces: { line: number; source: string }[];
}

/**
 * A Jupyter notebook as a script: its code, with its prose as comments. Outputs are left out, since they
 * are data and pictures. Each line keeps the number that it has in the file, as Jupyter writes it.
 * Any other text is returned as it is.
 */
export function withNotebookAsScript(path: string, text: string): string {
  if (!isNotebook(path) || !text.startsWith("{")) return text;
  const lines: string[] = [];
  for (const { isCode, pieces } of cellsOf(text)) {
    for (const { line, source } of pieces) {
      while (lines.length < line) lines.push("");
      for (const row of source.replace(/\r?\n$/, "").split(/\r?\n/)) lines.push(isCode ? row : `# ${row}`);
    }
  }
  return lines.join("\n");
}

/** The parser carries on past errors, so a notebook with a merge conflict still gives its cells. */
function cellsOf(notebook: string): Cell[] {
  const cells = new Map<unknown, Cell>();
  visit(notebook, {
    onLiteralValue(value: unknown, _offset, _length, line, _column, pathOf) {
      const [list, index, field] = pathOf();
      if (list !== "cells" || typeof value !== "string") return;
      const cell = cells.get(index) ?? { isCode: true, pieces: [] };
      cells.set(index, cell);
      if (field === "cell_type") cell.isCode = value === "code";
      if (field === "source") cell.pieces.push({ line, source: value });
    },
  });
  return [...cells.values()];
}

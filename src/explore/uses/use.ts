import type { Use } from "../../core/checks/facts";

const MAX_LINE_LENGTH = 160;

export function useAt(path: string, code: string, offset: number, count: number): Use {
  const start = code.lastIndexOf("\n", offset - 1) + 1;
  const [text = ""] = code.slice(start, start + 2 * MAX_LINE_LENGTH).split("\n");
  return {
    path,
    line: code.slice(0, start).split("\n").length,
    text: text.trim().slice(0, MAX_LINE_LENGTH),
    count,
  };
}

import type { Language } from "./language";
import { manyLines, SINGLE, tripled } from "./shared/comments";

const { raw } = String;

export const elixir: Language = {
  name: "Elixir",
  extensions: ["ex", "exs"],
  comments: { line: raw`(?<!\?)#`, literals: [tripled('"'), manyLines('"'), SINGLE] },
};

import type { Language } from "./language";
import { manyLines, SINGLE, tripled } from "./shared/comments";
import { oneOf } from "./shared/library";

const { raw } = String;

const isBuiltIn = oneOf(`
  Kernel Enum Stream List Map MapSet Keyword String Regex Integer Float Date Time DateTime NaiveDateTime URI
  Path File IO System Process Task Agent GenServer Supervisor Application Logger min max`);

export const elixir: Language = {
  name: "Elixir",
  extensions: ["ex", "exs"],
  comments: { line: raw`(?<!\?)#`, literals: [tripled('"'), manyLines('"'), SINGLE] },
  docstring: /(^[ \t]*@(?:module|type)?doc (?:~[sS])?)?"""[^]*?(?:"""|$(?![^]))/gm,
  isBuiltIn,
};

import { scriptResolver } from "./javascript";
import type { Language } from "./language";
import { DOUBLE, SINGLE } from "./shared/comments";
import { oneOf } from "./shared/library";

const { raw } = String;

export const lua: Language = {
  name: "Lua",
  extensions: ["lua"],
  comments: {
    line: "--",
    blocks: { "--[[": "]]" },
    literals: [raw`\[(?<level>=*)\[[^]*?\]\k<level>\]`, DOUBLE, SINGLE],
  },
  imports: scriptResolver,
  isBuiltIn: oneOf(
    "string table math os io pairs ipairs pcall error assert type tostring tonumber setmetatable",
  ),
};

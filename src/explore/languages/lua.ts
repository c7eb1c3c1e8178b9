import { scriptResolver } from "./javascript";
import type { Language } from "./language";
import { DOUBLE, SINGLE } from "./shared/comments";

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
};

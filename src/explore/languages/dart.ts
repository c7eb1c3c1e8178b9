import { scriptResolver } from "./javascript";
import type { Language } from "./language";
import { C_COMMENTS, DOUBLE, SINGLE, tripled } from "./shared/comments";

const { raw } = String;

export const dart: Language = {
  name: "Dart",
  extensions: ["dart"],
  comments: {
    ...C_COMMENTS,
    literals: [tripled('"'), tripled("'"), raw`\br'[^'\n]*'`, DOUBLE, SINGLE],
    nestsBlocks: true,
  },
  imports: scriptResolver,
};

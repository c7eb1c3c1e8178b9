import type { Language } from "./language";
import { HASH, heredoc, manyLines, unescaped } from "./shared/comments";

const { raw } = String;

export const shell: Language = {
  name: "Shell",
  extensions: ["sh", "bash"],
  comments: { line: HASH, literals: [heredoc("<<-? ?"), raw`\\.`, manyLines('"'), unescaped("'")] },
};

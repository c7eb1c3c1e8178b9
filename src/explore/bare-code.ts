import { languageAt } from "./languages";
import { commentsIn } from "./todos/comments";
import { syntaxOf } from "./todos/syntax";

/** A name that only a comment or a docstring mentions, often in the very TODO being planned, is not in the code. */
export function withoutComments(path: string, text: string): string {
  const { docstring } = languageAt(path) ?? {};
  const syntax = syntaxOf(path, text);
  let [code, end] = ["", 0];
  for (const comment of syntax ? commentsIn(text, syntax) : []) {
    code += text.slice(end, comment.start) + lineBreaksOf(text.slice(comment.start, comment.end));
    end = comment.end;
  }
  code += text.slice(end);
  return docstring
    ? code.replace(docstring, (found, lead?: string) => (lead === undefined ? found : lineBreaksOf(found)))
    : code;
}

function lineBreaksOf(text: string): string {
  return text.replace(/[^\n]+/g, "");
}

import { resolveLanguage } from "../../core/language";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { phrasesFor } from "../../core/phrases";
import { maskKeys } from "../../core/secrets";
import { sentencesIn } from "../../core/sentences";
import { scanDefinitions } from "../definitions/scan";
import { definitionAt } from "./evidence";
import type { Todo } from "./todos";

const MAX_TITLE = 100;

/** A thin ticket in the TODO's own words, with where it stands. It adds nothing else. */
export function ticketTextFor(
  todo: Todo,
  source: string,
  setting: string,
  locale: string,
): { title: string; description: string } {
  const text = maskKeys(todo.text);
  const { fromTodo } = phrasesFor(resolveLanguage({ setting, locale, title: text, description: "" }));
  const symbol = definitionAt(todo, scanDefinitions(todo.path, source))?.name;
  const [sentence = ""] = sentencesIn(text);
  const short =
    sentence.length > MAX_TITLE
      ? `${sentence.slice(0, MAX_TITLE).replace(/\s+\S*$/, "")}…`
      : sentence.replace(/[.。]$/, "");
  // `lateFee` must keep its case, so only a plain word gains a capital.
  const title =
    short.replace(/^[a-z](?=[a-z]*(\s|$))/, (letter) => letter.toUpperCase()) ||
    `${todo.marker.toUpperCase()} ${symbol ?? todo.path}`;
  const place = fromTodo(
    todo.marker.toUpperCase(),
    codeSpan(`${todo.path}:${todo.line}`),
    symbol && codeSpan(symbol),
  );
  const isWhollyInTitle = sentence === text && sentence.length <= MAX_TITLE;
  return { title, description: isWhollyInTitle ? place : `${escapeText(text)}\n\n${place}` };
}

import { resolveLanguage } from "../../core/language";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { phrasesFor } from "../../core/phrases";
import { maskKeys } from "../../core/secrets";
import { titleOf } from "../../core/request";
import { scanDefinitions } from "../definitions/scan";
import { definitionAt } from "./evidence";
import type { Todo } from "./todos";

/** A minimal ticket: the TODO's own text and its location. */
export function ticketTextFor(
  todo: Todo,
  source: string,
  setting: string,
  locale: string,
): { title: string; description: string } {
  const text = maskKeys(todo.text);
  const { fromTodo } = phrasesFor(resolveLanguage({ setting, locale, title: text, description: "" }));
  const symbol = definitionAt(todo, scanDefinitions(todo.path, source))?.name;
  const { title, isWhole } = titleOf(text);
  const place = fromTodo(
    todo.marker.toUpperCase(),
    codeSpan(`${todo.path}:${todo.line}`),
    symbol && codeSpan(symbol),
  );
  return {
    title: title || `${todo.marker.toUpperCase()} ${symbol ?? todo.path}`,
    description: isWhole ? place : `${escapeText(text)}\n\n${place}`,
  };
}

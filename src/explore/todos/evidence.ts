import type { Definition } from "../../core/definition";
import { unranked, type RankedFile } from "../ranking/ranked-file";
import type { Repository } from "../repository";
import type { Todo } from "./todos";

const LINES_AROUND = 15;

/** Puts first the files whose TODOs name the ticket: someone has already said that the work is there. */
export async function withTodos(
  ranking: RankedFile[],
  todos: Todo[],
  repository: Repository,
): Promise<RankedFile[]> {
  const score = ranking[0]?.score ?? 1;
  const marked = new Map<string, RankedFile>();
  for (const todo of todos.toReversed()) {
    const { path, line, endLine } = todo;
    const file = marked.get(path) ?? ranking.find((ranked) => ranked.path === path) ?? unranked(path);
    const definition = definitionAt(todo, await repository.definitionsIn(path));
    marked.set(path, {
      path,
      score,
      reasons: [{ kind: "todo", line }, ...file.reasons],
      passages: [
        { start: Math.max(1, line - LINES_AROUND), end: endLine + LINES_AROUND, score },
        ...file.passages,
      ],
      definitions: [
        ...(definition ? [definition] : []),
        ...file.definitions.filter(({ start }) => start !== definition?.start),
      ],
    });
  }
  return [...[...marked.values()].reverse(), ...ranking.filter(({ path }) => !marked.has(path))];
}

/** The definition directly below a TODO, or else the innermost one that contains it. */
export function definitionAt({ line, endLine }: Todo, definitions: Definition[]): Definition | undefined {
  return (
    definitions.find(({ start }) => start === endLine + 1) ??
    definitions.findLast(({ start, end }) => start <= line && line <= end)
  );
}

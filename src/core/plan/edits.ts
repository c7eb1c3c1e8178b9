import { wordingIn } from "../markdown/compare";
import { blocksOf, textOf, type Block } from "../merge/blocks";
import { parsePlan } from "./parse";
import type { PlanText } from "./schema";

/** Parses the plan in a text, leaving out the blocks that only repeat `peoplesText`. */
export function planInText(text: string, peoplesText: string): PlanText {
  const wordingOf = ({ content }: Block) => wordingIn(content);
  const quoted = new Set(blocksOf(peoplesText).map(wordingOf));
  const isQuoted = (block: Block) =>
    block.kind !== "heading" && block.entry?.label !== "rollback" && quoted.has(wordingOf(block));
  return parsePlan(textOf(blocksOf(text).filter((block) => !isQuoted(block)))).plan;
}

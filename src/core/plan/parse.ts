import type { PhrasingContent, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { readMarkdown } from "../markdown/parse";
import { compactTextOf, compactTextOfMarkdown, printMarkdown, printUnit, unitsOf } from "../markdown/syntax";
import { ALL_PHRASES } from "../phrases";
import { goalFactAt, readPlanItem, type PlanItem, type Label } from "./item";
import { partOfEntry, planSections, type Part } from "./layout";
import { FILE_CHANGES, TEST_TYPES, type Goal, type PlanText, type Step, type Tests } from "./schema";
import { findStamp, type Stamp } from "./stamp";

export interface ParsedPlan {
  plan: PlanText;
  /** Missing when the body is not ours, or someone removed its last line. */
  stamp: Stamp | undefined;
}

/** Reads a plan back from a ticket's body. People's text in our sections counts as that section's prose. */
export function parsePlan(body: string): ParsedPlan {
  const children = readMarkdown(body);
  const { stamp, block: stampBlock } = findStamp(children, body) ?? {};
  const sections = planSections(children.filter((block) => block !== stampBlock));
  const blocksOf = (part: Part) =>
    sections.filter((section) => section.part === part).flatMap(({ blocks }) => blocks);

  const goals = entriesIn(blocksOf("goals"), "goal");
  const rollback = entriesIn(blocksOf("notes"), "rollback").at(-1);
  const unaffected = entriesIn(blocksOf("notes"), "unaffected")
    .filter(({ path }) => path)
    .map(({ path, body }) => ({ path, reason: printMarkdown(body) }));
  const deferred = entriesIn(blocksOf("nonGoals"), "deferred")
    .filter(({ path }) => /^\d+$/.test(path))
    .map(({ path, body }) => ({ requirement: Number(path), reason: printMarkdown(body) }));
  const proseOf = (part: Part) =>
    unitsOf(blocksOf(part))
      .filter((unit) => {
        const entry = readPlanItem(unit);
        return !entry || (partOfEntry(entry) !== part && !(part === "notes" && entry.label === "rollback"));
      })
      .map(printUnit);
  const plan: PlanText = {
    goals: goals.map(readGoal),
    nonGoals: proseOf("nonGoals"),
    background: printMarkdown(blocksOf("background")),
    steps: entriesIn(blocksOf("steps"), ...FILE_CHANGES).flatMap(readStep),
    tests: readTests(blocksOf("tests"), goals),
    notes: proseOf("notes").filter((note) => !ALL_PHRASES.some(({ noNotes }) => note === noNotes)),
    ...(unaffected.length > 0 && { unaffected }),
    ...(deferred.length > 0 && { deferred }),
    ...(rollback && { rollback: printMarkdown(rollback.body) }),
    ...((stamp?.isDraft ?? blocksOf("goals").some(isBanner)) && { isDraft: true }),
  };
  return { plan, stamp };
}

/** The goals alone, without the cost of printing the prose of a long description. */
export function parseGoals(body: string): Goal[] {
  const sections = planSections(readMarkdown(body)).filter(({ part }) => part === "goals");
  return entriesIn(
    sections.flatMap(({ blocks }) => blocks),
    "goal",
  ).map(readGoal);
}

function isBanner(block: RootContent): boolean {
  return (
    block.type === "blockquote" &&
    ALL_PHRASES.some(({ draft }) => compactTextOfMarkdown(draft.banner) === compactTextOf(block))
  );
}

function readGoal({ path, symbol, body, isTicked }: PlanItem): Goal {
  const facts = new Map<string, PhrasingContent[]>();
  const behavior = body.map((block): RootContent => {
    if (block.type !== "paragraph") return block;
    const own: PhrasingContent[] = [];
    let words = own;
    for (const [index, node] of block.children.entries()) {
      const fact = goalFactAt(block.children, index);
      if (fact) facts.set(fact, (words = []));
      else words.push(node);
    }
    return words === own ? block : { ...block, children: trimmed(own) };
  });
  const covers = /^[^.]*/.exec(toString(facts.get("covers") ?? []))?.[0].match(/\d+/g);
  const check = printMarkdown([{ type: "paragraph", children: trimmed(facts.get("check") ?? []) }]).replace(
    /^:\s*/,
    "",
  );
  return {
    path,
    symbol,
    behavior: printMarkdown(behavior).trim(),
    ...(covers && { covers: covers.map(Number) }),
    ...(check && { check }),
    ...(isTicked && { done: true }),
  };
}

/** Without the space or the line break before the next label. */
function trimmed(words: PhrasingContent[]): PhrasingContent[] {
  const [rest, last] = [words.slice(0, -1), words.at(-1)];
  if (last?.type === "break") return rest;
  return last?.type === "text" ? [...rest, { ...last, value: last.value.trimEnd() }] : words;
}

function readStep({ label, path, to, body }: PlanItem): Step[] {
  const change = FILE_CHANGES.find((candidate) => candidate === label);
  if (!change || !path) return [];
  const isFact = (unit: RootContent) =>
    ["also", "expected", "uses", "creates"].includes(readPlanItem(unit)?.label ?? "");
  const detail = body.flatMap((block): RootContent[] => {
    if (block.type !== "list") return [block];
    const children = block.children.filter((listItem) => !isFact(listItem));
    return children.length > 0 ? [{ ...block, children }] : [];
  });
  const spansUnder = (fact: Label) => entriesIn(body, fact).flatMap(spansOf);
  const [also, uses, creates] = [spansUnder("also"), spansUnder("uses"), spansUnder("creates")];
  return [
    {
      path,
      change,
      ...(change === "move" && to && { to }),
      ...(also.length > 0 && { also }),
      detail: printMarkdown(detail),
      expected: printMarkdown(entriesIn(body, "expected").flatMap((entry) => entry.body)),
      ...(uses.length > 0 && { uses }),
      ...(creates.length > 0 && { creates }),
    },
  ];
}

function readTests(blocks: RootContent[], goals: PlanItem[]): Tests {
  const setting = (label: Label) => entriesIn(blocks, label).flatMap(spansOf).at(-1) ?? "";
  const wordsOf = ({ body }: PlanItem) => toString(body).match(/\w+/g) ?? [];
  // A person may have deleted or moved a goal, so a label's number need not be its position.
  const positionOf = (word: string) => goals.findIndex(({ number }) => `G${number}` === word) + 1;
  return {
    framework: setting("framework"),
    command: setting("command"),
    types: entriesIn(blocks, "types")
      .flatMap(wordsOf)
      .flatMap((word) => TEST_TYPES.filter((type) => type === word)),
    cases: entriesIn(blocks, "test")
      .filter(({ path }) => path)
      .map((entry) => ({ path: entry.path, goals: wordsOf(entry).map(positionOf).filter(Boolean) })),
  };
}

function entriesIn(blocks: RootContent[], ...labels: Label[]): PlanItem[] {
  return unitsOf(blocks)
    .flatMap((unit) => readPlanItem(unit) ?? [])
    .filter(({ label }) => labels.includes(label));
}

function spansOf({ body }: PlanItem): string[] {
  const spans: string[] = [];
  for (const block of body) visit(block, "inlineCode", ({ value }) => void spans.push(value));
  return spans;
}

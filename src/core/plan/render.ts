import type { BlockContent, ListItem, PhrasingContent } from "mdast";
import { visit } from "unist-util-visit";
import { oneLine } from "../markdown/document";
import { containedBlocks } from "../markdown/prose";
import type { Phrases } from "../phrases";
import { goalFactAt, readPlanItem } from "./item";
import type { Part } from "./layout";
import type { Goal, PlanText, Step, Tests } from "./schema";

/** A section's content: prose, which a person may also have written, and entries, which only we write. */
interface RenderedPart {
  prose: BlockContent[];
  entries: ListItem[];
}

export function renderParts(plan: PlanText, phrases: Phrases): Record<Part, RenderedPart> {
  const { labels, draft } = phrases;
  const rollback = plan.rollback ? [entry([bold(labels.rollback)], prose(plan.rollback))] : [];
  const deferred = (plan.deferred ?? []).map(({ requirement, reason }) =>
    entry([bold(labels.deferred), text(" "), code(String(requirement))], prose(reason)),
  );
  const unaffected = (plan.unaffected ?? []).map(({ path, reason }) =>
    entry([bold(labels.unaffected), text(" "), code(path)], prose(reason)),
  );
  const noSteps = plan.isDraft && plan.steps.length === 0;
  return {
    goals: {
      prose: plan.isDraft ? prose(`> ${draft.banner}`) : [],
      entries: plan.goals.map((goal, index) => goalEntry(goal, index + 1, phrases)),
    },
    nonGoals: { prose: bullets(plan.nonGoals), entries: deferred },
    background: { prose: prose(plan.background), entries: [] },
    steps: {
      prose: noSteps ? prose(draft.nothingMatched) : [],
      entries: plan.steps.map((step) => stepEntry(step, phrases)),
    },
    tests: { prose: [], entries: testEntries(plan.tests, phrases) },
    notes: { prose: bullets(plan.notes), entries: [...unaffected, ...rollback] },
  };
}

/** Adds items to a closing list of bullets if there is one: two lists in a row would need different markers. */
export function withItems(blocks: BlockContent[], items: ListItem[], ordered = false): BlockContent[] {
  if (items.length === 0) return blocks;
  const last = blocks.at(-1);
  const isOpen = last?.type === "list" && !last.ordered && !ordered;
  const children = [...(isOpen ? last.children : []), ...items];
  return [...(isOpen ? blocks.slice(0, -1) : blocks), { type: "list", ordered, spread: false, children }];
}

function goalEntry(
  { path, symbol, behavior, covers = [], check, done }: Goal,
  number: number,
  { labels, requirements }: Phrases,
): ListItem {
  const facts = [
    ...(covers.length > 0 ? [text(" "), bold(labels.covers), text(`: ${requirements(covers)}.`)] : []),
    ...(check?.trim() ? [text(" "), bold(labels.check), ...inline(`: ${oneLine(check)}`)] : []),
  ];
  const head = [
    bold(`G${number}`),
    ...(path ? [text(" "), code(path)] : []),
    ...(symbol ? [text(" › "), code(symbol)] : []),
  ];
  return { ...entry(head, withLastWords(prose(behavior), facts)), checked: done ?? false };
}

/** A goal's facts end its last paragraph, since a tick box in Jira can hold no list, nor a further box. */
function withLastWords(blocks: BlockContent[], words: PhrasingContent[]): BlockContent[] {
  for (const block of blocks) {
    visit(block, "listItem", withBoxAsText);
    visit(block, "paragraph", (inner) => void (inner.children = withoutFactLabels(inner.children)));
  }
  const last = blocks.at(-1);
  if (words.length === 0) return blocks;
  if (last?.type !== "paragraph") return [...blocks, paragraph(words.slice(1))];
  return [...blocks.slice(0, -1), paragraph([...last.children, ...words])];
}

function withBoxAsText(listItem: ListItem): void {
  const [first] = listItem.children;
  if (typeof listItem.checked !== "boolean" || first?.type !== "paragraph") return;
  first.children.unshift(text(listItem.checked ? "[x] " : "[ ] "));
  listItem.checked = null;
}

function inline(markdown: string): PhrasingContent[] {
  const [first] = containedBlocks(markdown);
  return first?.type === "paragraph" ? withoutFactLabels(first.children) : [];
}

/** Unbolds words of prose that would be read back as the label of a goal's fact. */
function withoutFactLabels(words: PhrasingContent[]): PhrasingContent[] {
  return words.flatMap((node, index) =>
    node.type === "strong" && goalFactAt(words, index) ? node.children : node,
  );
}

function stepEntry(
  { path, change, to, also = [], detail, expected, uses = [], creates = [] }: Step,
  { labels }: Phrases,
): ListItem {
  const facts = [
    ...(also.length > 0 ? [codeEntry(labels.also, also)] : []),
    ...(expected ? [entry([bold(labels.expected)], prose(expected))] : []),
    ...(uses.length > 0 ? [codeEntry(labels.uses, uses)] : []),
    ...(creates.length > 0 ? [codeEntry(labels.creates, creates)] : []),
  ];
  const destination = change === "move" && to ? [text(" → "), code(to)] : [];
  const { children } = entry([bold(labels[change]), text(" "), code(path), ...destination], prose(detail));
  return item(withItems(children as BlockContent[], facts));
}

function testEntries({ framework, types, command, cases }: Tests, { labels, none }: Phrases): ListItem[] {
  const setting = (label: string, value: string) =>
    value ? codeEntry(label, [value]) : entry([bold(label)], prose(none));
  return [
    setting(labels.framework, framework),
    ...(types.length > 0 ? [entry([bold(labels.types)], prose(types.join(", ")))] : []),
    setting(labels.command, command),
    ...cases.map(({ path, goals }) =>
      entry([bold(labels.test), text(" "), code(path)], prose(goals.map((goal) => `G${goal}`).join(", "))),
    ),
  ];
}

/** `**Label** head: body`, the one shape that `readPlanItem` reads back. */
function entry(head: PhrasingContent[], body: BlockContent[]): ListItem {
  const [first, ...rest] = body;
  if (first?.type === "paragraph") {
    return item([paragraph([...head, text(": "), ...first.children]), ...rest]);
  }
  return item([paragraph(first ? [...head, text(":")] : head), ...body]);
}

function codeEntry(label: string, values: string[]): ListItem {
  const spans = values.flatMap((value) => [text(", "), code(value)]).slice(1);
  return entry([bold(label)], [paragraph(spans)]);
}

function bullets(texts: string[]): BlockContent[] {
  const items = texts
    .map(prose)
    .flatMap((blocks) => (blocks.length > 0 ? [unboldEntryLabel(item(blocks))] : []));
  return withItems([], items);
}

function prose(markdown: string): BlockContent[] {
  const blocks = containedBlocks(markdown);
  for (const block of blocks) visit(block, "listItem", (inner) => void unboldEntryLabel(inner));
  return blocks;
}

/** Unbolds a bullet of prose that happens to start like one of our entries. */
function unboldEntryLabel(listItem: ListItem): ListItem {
  const [first] = listItem.children;
  if (first?.type !== "paragraph" || !readPlanItem(listItem)) return listItem;
  const [label, ...rest] = first.children;
  if (label?.type === "strong") first.children = [...label.children, ...rest];
  return listItem;
}

function item(children: BlockContent[]): ListItem {
  // Without blank lines, text after a list or a quotation would run on into it.
  const isSimple =
    children.length === 1 ||
    (children.length === 2 && children[0]?.type === "paragraph" && isBullets(children[1]));
  return { type: "listItem", spread: !isSimple, children };
}

function isBullets(block: BlockContent | undefined): boolean {
  return block?.type === "list" && !block.ordered && block.children[0]?.children.length !== 0;
}

const paragraph = (children: PhrasingContent[]): BlockContent => ({ type: "paragraph", children });
const text = (value: string): PhrasingContent => ({ type: "text", value });
const code = (value: string): PhrasingContent => ({ type: "inlineCode", value });
const bold = (value: string): PhrasingContent => ({ type: "strong", children: [text(value)] });

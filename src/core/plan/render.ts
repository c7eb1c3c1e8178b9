import type { BlockContent, ListItem, PhrasingContent } from "mdast";
import { visit } from "unist-util-visit";
import { containedBlocks } from "../markdown/prose";
import type { Phrases } from "../phrases";
import { readPlanItem } from "./item";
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
  const noSteps = plan.isDraft && plan.steps.length === 0;
  return {
    goals: { prose: plan.isDraft ? prose(`> ${draft.banner}`) : [], entries: plan.goals.map(goalEntry) },
    nonGoals: { prose: bullets(plan.nonGoals), entries: [] },
    background: { prose: prose(plan.background), entries: [] },
    steps: {
      prose: noSteps ? prose(draft.nothingMatched) : [],
      entries: plan.steps.map((step) => stepEntry(step, phrases)),
    },
    tests: { prose: [], entries: testEntries(plan.tests, phrases) },
    notes: { prose: bullets(plan.notes), entries: rollback },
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

function goalEntry({ path, symbol, behavior, done }: Goal, index: number): ListItem {
  const head = [
    bold(`G${index + 1}`),
    ...(path ? [text(" "), code(path)] : []),
    ...(symbol ? [text(" › "), code(symbol)] : []),
  ];
  return { ...entry(head, prose(behavior)), checked: done ?? false };
}

function stepEntry(
  { path, change, detail, expected, uses = [], creates = [] }: Step,
  { labels }: Phrases,
): ListItem {
  const facts = [
    ...(expected ? [entry([bold(labels.expected)], prose(expected))] : []),
    ...(uses.length > 0 ? [codeEntry(labels.uses, uses)] : []),
    ...(creates.length > 0 ? [codeEntry(labels.creates, creates)] : []),
  ];
  const head = [bold(labels[change]), text(" "), code(path)];
  return item(withItems(entry(head, prose(detail)).children as BlockContent[], facts));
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

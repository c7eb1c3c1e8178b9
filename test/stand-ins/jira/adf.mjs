import {
  isAnything,
  isBoolean,
  isNumber,
  isObject,
  isString,
  listOf,
  oneOf,
  problemsInShape,
} from "./checks.mjs";

const isFilled = (value) => isString(value) && value !== "";
const isColor = (value) => /^#[0-9a-f]{6}$/i.test(value);
const isLevel = oneOf(1, 2, 3, 4, 5, 6);
const isLayout = oneOf("center", "wide", "full-width", "wrap-left", "wrap-right", "align-start", "align-end");
const words = (text = "") => text.split(" ");
const strings = (keys) => Object.fromEntries(words(keys).map((key) => [key, isString]));
const numbers = (keys) => Object.fromEntries(words(keys).map((key) => [key, isNumber]));

const INLINE = "text hardBreak mention emoji date status inlineCard placeholder mediaInline inlineExtension";
const BASIC = "paragraph bulletList orderedList codeBlock mediaSingle extension";
const RICH = `${BASIC} heading mediaGroup taskList decisionList rule`;
const BLOCKS = `${RICH} panel blockquote blockCard embedCard`;
const OUTER = `${BLOCKS} table expand bodiedExtension`;

const card = { url: isString, data: isAnything };
const extension = {
  "extensionKey!": isFilled,
  "extensionType!": isFilled,
  parameters: isAnything,
  ...strings("text layout"),
};
const media = { id: isFilled, ...strings("collection alt occurrenceKey"), ...numbers("width height") };
const cell = {
  holds: `${BLOCKS} nestedExpand`,
  attrs: { colwidth: listOf(isNumber), ...numbers("colspan rowspan"), ...strings("background valign") },
};

/** A node with `holds` needs one child or more, unless `least` says otherwise. Any node may have a localId. */
const NODES = {
  doc: {
    holds: `${OUTER} layoutSection`,
    least: 0,
    keys: { "version!": oneOf(1), "content!": listOf(isObject) },
  },
  paragraph: { holds: INLINE, least: 0, marks: "alignment indentation fontSize" },
  heading: { holds: INLINE, least: 0, marks: "alignment indentation", attrs: { "level!": isLevel } },
  text: {
    keys: { "text!": isFilled },
    marks: "strong em strike underline code link subsup textColor backgroundColor annotation",
  },
  hardBreak: { attrs: { text: oneOf("\n") } },
  rule: {},
  blockquote: { holds: `${BASIC} mediaGroup` },
  codeBlock: {
    holds: "text",
    least: 0,
    marks: "breakout",
    attrs: { wrap: isBoolean, hideLineNumbers: isBoolean, ...strings("language uniqueId") },
  },
  bulletList: { holds: "listItem" },
  orderedList: { holds: "listItem", attrs: { order: (order) => isNumber(order) && order >= 0 } },
  listItem: { holds: `${BASIC} taskList` },
  taskList: { holds: "taskItem taskList", attrs: strings("localId!") },
  taskItem: { holds: INLINE, least: 0, attrs: { "localId!": isString, "state!": oneOf("TODO", "DONE") } },
  decisionList: { holds: "decisionItem", attrs: strings("localId!") },
  decisionItem: { holds: INLINE, least: 0, attrs: strings("localId! state!") },
  table: {
    holds: "tableRow",
    marks: "fragment",
    attrs: { isNumberColumnEnabled: isBoolean, width: isNumber, ...strings("layout displayMode") },
  },
  tableRow: { holds: "tableCell tableHeader" },
  tableCell: cell,
  tableHeader: cell,
  panel: {
    holds: `${RICH} blockCard`,
    attrs: {
      "panelType!": oneOf("info", "note", "tip", "warning", "error", "success", "custom"),
      ...strings("panelIcon panelIconId panelIconText panelColor"),
    },
  },
  expand: { holds: `${BLOCKS} table nestedExpand`, marks: "breakout", attrs: strings("title") },
  nestedExpand: { holds: `${RICH} panel blockquote`, keys: { "attrs!": isObject }, attrs: strings("title") },
  layoutSection: { holds: "layoutColumn", least: 2, most: 3, marks: "breakout" },
  layoutColumn: { holds: OUTER, attrs: { "width!": isNumber, valign: isString } },
  mediaSingle: {
    holds: "media caption",
    most: 2,
    marks: "link",
    attrs: { layout: isLayout, width: isNumber, widthType: isString },
  },
  mediaGroup: { holds: "media" },
  media: {
    marks: "link border annotation",
    attrs: { ...media, "type!": oneOf("file", "link", "external"), url: isString },
  },
  mediaInline: { marks: "link border annotation", attrs: { ...media, ...strings("id! collection! type") } },
  caption: { holds: INLINE, least: 0 },
  mention: { attrs: strings("id! text accessLevel userType") },
  emoji: { attrs: strings("shortName! id text") },
  date: { attrs: { "timestamp!": isFilled } },
  status: {
    attrs: {
      "text!": isFilled,
      "color!": (color) => isColor(color) || words("neutral purple blue red yellow green").includes(color),
      style: isString,
    },
  },
  placeholder: { attrs: strings("text!") },
  inlineCard: { attrs: card },
  blockCard: { attrs: { ...card, datasource: isObject, width: isNumber, layout: isLayout } },
  embedCard: {
    attrs: { "url!": isString, "layout!": isLayout, ...numbers("width originalWidth originalHeight") },
  },
  extension: { marks: "dataConsumer fragment", attrs: extension },
  inlineExtension: { marks: "dataConsumer fragment", attrs: extension },
  bodiedExtension: { holds: `${BLOCKS} table`, marks: "dataConsumer fragment", attrs: extension },
};

const MARK_ATTRS = {
  link: strings("href! title id collection occurrenceKey"),
  subsup: { "type!": oneOf("sub", "sup") },
  textColor: { "color!": isColor },
  backgroundColor: { "color!": isColor },
  annotation: strings("id! annotationType!"),
  alignment: { "align!": oneOf("center", "end") },
  indentation: { "level!": isLevel },
  fontSize: { "fontSize!": oneOf("small") },
  breakout: { "mode!": oneOf("wide", "full-width"), width: isNumber },
  border: { "size!": isNumber, "color!": isString },
  fragment: strings("localId! name"),
  dataConsumer: { "sources!": listOf(isString, 1) },
};

/** Marks that lay out a block are valid only under these parents. */
const MARK_PARENTS = {
  alignment: "doc layoutColumn tableCell tableHeader",
  indentation: "doc layoutColumn",
  breakout: "doc",
};

function problemsInMarks({ type, marks = [] }, parent) {
  const names = marks.map((mark) => mark.type);
  const problems = marks.flatMap((mark) => {
    const isAllowed =
      words(NODES[type].marks).includes(mark.type) &&
      parent !== "codeBlock" &&
      words(MARK_PARENTS[mark.type] ?? parent).includes(parent);
    if (!isAllowed) return `the ${mark.type} mark is not allowed here`;
    return [
      ...problemsInShape(mark, { type: isString, attrs: isObject }),
      ...problemsInShape(mark.attrs ?? {}, MARK_ATTRS[mark.type] ?? {}),
    ].map((problem) => `${problem} in the ${mark.type} mark`);
  });
  if (new Set(names).size < names.length) problems.push("a mark is repeated");
  if (names.includes("code") && !names.every(oneOf("code", "link", "annotation"))) {
    problems.push("the code mark combines only with link");
  }
  return problems;
}

/** The rules that tie one attribute or child to another. */
function problemInCombination({ type, attrs, content }) {
  if (type === "inlineCard" || type === "blockCard") {
    if (!(attrs?.url ?? attrs?.datasource) === !attrs?.data) return "needs either url or data";
  } else if (type === "media") {
    const isWhole = attrs?.type === "external" ? attrs.url : attrs?.id && isString(attrs.collection);
    if (!isWhole) return "needs id and collection, or url if external";
  } else if (type === "mediaSingle") {
    if (attrs && !attrs.layout) return 'missing "layout" in attrs';
    if (content?.some((child, at) => child.type !== ["media", "caption"][at])) {
      return "holds one media, then a caption";
    }
  }
}

function problemsInNode(node, path, parent) {
  const { holds, least = holds ? 1 : 0, most = Infinity, attrs, keys } = NODES[node.type];
  const here = (problem) => `${path}: ${problem}`;
  const nodes = listOf(isObject);
  const malformed = problemsInShape(node, {
    type: isString,
    attrs: isObject,
    marks: nodes,
    ...(holds && { content: nodes }),
    ...keys,
  });
  if (malformed.length > 0) return malformed.map(here);

  const children = node.content ?? [];
  const own = [
    ...problemsInShape(node.attrs ?? {}, { localId: isString, ...attrs }).map(
      (problem) => `${problem} in attrs`,
    ),
    ...problemsInMarks(node, parent),
    problemInCombination(node),
    children.length < least && `needs ${least} or more children`,
    children.length > most && `takes ${most} children at most`,
  ];
  const nested = children.flatMap((child, at) =>
    words(holds).includes(child.type)
      ? problemsInNode(child, `${path} > ${child.type}[${at}]`, node.type)
      : here(`cannot hold ${child.type}`),
  );
  return [...own.filter(Boolean).map(here), ...nested];
}

/** What makes `doc` invalid in the Atlassian Document Format, each problem with the path to its node. */
export const problemsInAdf = (doc) =>
  doc?.type === "doc" ? problemsInNode(doc, "doc") : ["the root is not a doc node"];

/** The text of a node, with a line break between blocks. */
export function textOf(node) {
  if (node?.type === "hardBreak") return "\n";
  const separator = NODES[node?.type]?.holds?.startsWith("text") ? "" : "\n";
  return node?.text ?? node?.attrs?.text ?? (node?.content ?? []).map(textOf).join(separator);
}

export function toAdf(value) {
  if (!isString(value)) return value ?? null;
  return value
    ? { type: "doc", version: 1, content: [{ type: "paragraph", content: [{ type: "text", text: value }] }] }
    : null;
}

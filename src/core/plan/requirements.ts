import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { unique } from "../collections";
import { parseMarkdown, sourceOf, unitsOf } from "../markdown/syntax";

/** What a text asks for and rules out, as Markdown in its author's own words. */
export interface Requirements {
  wanted: string[];
  excluded: string[];
}

const WANTED_HEADING =
  /accept|requirement|expect|\bgoals?\b|definition of done|desired|solution|proposal|요구|기대|완료 ?조건|인수 ?조건|목표/i;
const EXCLUDED_HEADING = /non[- ]?goal|out of scope|not in scope|비목표|제외|범위 ?밖/i;
const NOISE_HEADING = /environment|version|reproduc|checklist|screenshot|system info|환경|재현/i;
const WANTED_SENTENCE =
  /\b(must|should(n't)?|shall|needs? to|ha(s|ve) to|expected|would (like|expect)|we want|please)\b|야 ?(한다|합니다|함|해요)|주세요|필요/i;
const EXCLUDED_SENTENCE =
  /\b(out of scope|not in scope|not part of this|(do not|don't|no need to) (change|touch|modify)|leave .{1,60} (alone|as (it )?is|unchanged))|범위 ?밖|범위에서 제외|(바꾸|건드리|변경하|수정하)지 (않는다|않습니다|마|말)/i;

export function requirementsIn(text: string): Requirements {
  // A bold line is a heading even when its text follows with no blank line.
  const markdown = text.replace(/^\*\*[^*\n]+\*\*:?[ \t]*$/gm, "\n$&\n");
  const found: Requirements = { wanted: [], excluded: [] };
  let heading = "";
  for (const unit of unitsOf(parseMarkdown(markdown).children)) {
    if (isHeadingLike(unit)) {
      heading = toString(unit);
      continue;
    }
    const text = leadText(unit, markdown);
    if (!text) continue;
    const isTask = unit.type === "listItem" && unit.checked === false;
    if (EXCLUDED_HEADING.test(heading)) found.excluded.push(text);
    else if (unit.type === "listItem" && EXCLUDED_SENTENCE.test(text)) found.excluded.push(text);
    else if (
      unit.type === "listItem" &&
      (WANTED_HEADING.test(heading) || (isTask && !NOISE_HEADING.test(heading)))
    ) {
      found.wanted.push(text);
    } else sortSentences(text, heading, found);
  }
  return { wanted: unique(found.wanted), excluded: unique(found.excluded) };
}

function sortSentences(text: string, heading: string, { wanted, excluded }: Requirements): void {
  const sentences = text.split(/(?<=[.!?。])(?<!\b(?:e\.g|i\.e|etc|vs)\.)\s+(?=[^a-z])/);
  const rest = sentences.filter((sentence) => !EXCLUDED_SENTENCE.test(sentence));
  excluded.push(...sentences.filter((sentence) => !rest.includes(sentence)));
  // A sentence that ends in a colon means nothing without the code block after it.
  const complete = rest.filter((sentence) => !/[:?]$/.test(sentence));
  if (!WANTED_HEADING.test(heading)) {
    wanted.push(...complete.filter((sentence) => WANTED_SENTENCE.test(sentence)));
  } else if (complete.length > 0) wanted.push(complete.join(" "));
}

/** Issue templates write their headings in bold, or as a short line with a colon, as often as with `#`. */
function isHeadingLike(unit: RootContent): boolean {
  if (unit.type !== "paragraph") return unit.type === "heading";
  const text = toString(unit);
  const isBold = unit.children.length === 1 && unit.children[0]?.type === "strong";
  return text.length < 60 && (isBold || (text.endsWith(":") && text.split(" ").length <= 4));
}

function leadText(unit: RootContent, markdown: string): string {
  const paragraph = unit.type === "listItem" ? unit.children[0] : unit;
  if (paragraph?.type !== "paragraph") return "";
  return sourceOf(paragraph, markdown)
    .replace(/<!--[^]*?-->|^\[[ xX]\]\s/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

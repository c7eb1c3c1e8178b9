import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { unique } from "../collections";
import { parseMarkdown } from "../markdown/parse";
import { isHeadingLike, withoutComments } from "../markdown/sections";
import { printMarkdown, sourceOf, unitsOf } from "../markdown/syntax";
import { sentencesIn } from "../sentences";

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
  /\b(must|should(n't)?|shall|needs? to|ha(s|ve) to|expected|would (like|expect)|I'd (like|expect|suggest)|we want|please)\b|야 ?(한다|합니다|함|해요)|주세요|필요/i;
const EXCLUDED_SENTENCE =
  /\b(out of scope|not in scope|not part of this|(do not|don't|no need to) (change|touch|modify)|leave .{1,60} (alone|as (it )?is|unchanged))|범위 ?밖|범위에서 제외|(바꾸|건드리|변경하|수정하)지 (않는다|않습니다|마|말)/i;
const EXAMPLES = ["code", "table", "blockquote"];

export function requirementsIn(text: string): Requirements {
  // A bold line is a heading even when its text follows with no blank line.
  const markdown = text.normalize().replace(/^\*\*[^*\n]{1,60}\*\*:?[ \t]*$/gm, "\n$&\n");
  const units = unitsOf(parseMarkdown(markdown).children);
  const found: Requirements = { wanted: [], excluded: [] };
  let heading = "";
  for (const [index, unit] of units.entries()) {
    const [previous, next] = [units[index - 1], units[index + 1]];
    if (isHeadingLike(unit)) heading = toString(unit);
    else if (unit.type === "listItem") {
      classifyItem(unit.children, unit.checked === false, heading, markdown, found);
    } else if (unit.type === "paragraph") {
      classifySentences(wordsOf(unit, markdown), exampleIn(next), heading, found);
    } else if (
      WANTED_HEADING.test(heading) &&
      (previous?.type !== "paragraph" || isHeadingLike(previous)) &&
      exampleIn(unit)
    ) {
      (EXCLUDED_HEADING.test(heading) ? found.excluded : found.wanted).push(exampleIn(unit).trim());
    }
  }
  return { wanted: unique(found.wanted), excluded: unique(found.excluded) };
}

/** A bullet is one requirement, with all that is nested under it. */
function classifyItem(
  [first, ...rest]: RootContent[],
  isTask: boolean,
  heading: string,
  markdown: string,
  found: Requirements,
): void {
  const lead = first?.type === "paragraph" ? wordsOf(first, markdown) : "";
  if (!lead) return;
  const whole = rest.length > 0 ? `${lead}\n\n${printMarkdown(rest)}` : lead;
  if (EXCLUDED_HEADING.test(heading) || EXCLUDED_SENTENCE.test(lead)) found.excluded.push(whole);
  else if (
    WANTED_HEADING.test(heading) ||
    (!NOISE_HEADING.test(heading) && (isTask || WANTED_SENTENCE.test(lead)))
  ) {
    found.wanted.push(whole);
  }
}

/** Sorts sentences into wanted and excluded. One that introduces an example is kept together with it. */
function classifySentences(
  text: string,
  example: string,
  heading: string,
  { wanted, excluded }: Requirements,
): void {
  if (!text) return;
  const sentences = sentencesIn(text);
  const isExcluded = (sentence: string) => EXCLUDED_HEADING.test(heading) || EXCLUDED_SENTENCE.test(sentence);
  const rest = sentences.filter((sentence) => !isExcluded(sentence));
  excluded.push(...sentences.filter(isExcluded));
  if (WANTED_HEADING.test(heading)) {
    if (rest.length > 0) wanted.push(rest.join(" ") + example);
    return;
  }
  const asking = rest.filter((sentence) => WANTED_SENTENCE.test(sentence) && !sentence.endsWith("?"));
  wanted.push(
    ...asking.flatMap((sentence) =>
      !sentence.endsWith(":") ? [sentence] : example ? [sentence + example] : [],
    ),
  );
}

function exampleIn(unit: RootContent | undefined): string {
  return unit && EXAMPLES.includes(unit.type) ? `\n\n${printMarkdown([unit])}` : "";
}

function wordsOf(paragraph: RootContent, markdown: string): string {
  return withoutComments(sourceOf(paragraph, markdown))
    .replace(/<img\b[^<>]*>|^\[[ xX]\]\s/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

import type { ListItem, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { unique } from "../collections";
import { readMarkdown } from "../markdown/parse";
import { isHeadingLike } from "../markdown/sections";
import { printMarkdown, sourceOf, unitsOf } from "../markdown/syntax";
import { sentencesIn } from "../sentences";
import { withoutBoilerplate } from "./boilerplate";

/** What a text asks for and rules out, as Markdown in its author's own words. */
export interface Requirements {
  wanted: string[];
  excluded: string[];
}

export interface Statement {
  text: string;
  /** Why it counts. All but an exclusion are wanted. */
  cue: "exclusion" | "heading" | "wording" | "story";
  /** The nearest heading above it. */
  heading: string;
  isItem?: boolean;
}

const WANTED_HEADING =
  /accept|requirement|expect|\bgoals?\b|definition of done|desired|solution|proposal|요구|기대|완료 ?조건|인수 ?조건|목표/i;
const EXCLUDED_HEADING = /non[- ]?goal|out of scope|not in scope|비목표|제외|범위 ?밖/i;
const WANTED_SENTENCE =
  /\b(must|should(n't)?|shall|needs? to|ha(s|ve) to|expected|would (like|expect)|I'd (like|expect|suggest)|we want|please)\b|야 ?(한다|합니다|함|해요)|주세요|필요/i;
const EXCLUDED_SENTENCE =
  /\b(out of scope|not in scope|not part of this|(do not|don't|no need to) (change|touch|modify)|leave .{1,60} (alone|as (it )?is|unchanged))|범위 ?밖|범위에서 제외|(바꾸|건드리|변경하|수정하)지 (않는다|않습니다|마|말)/i;
const USER_STORY = /^\W*(as an? .{1,80}?\W)?I want\b|(으로|로)서,? .{1,200}(고 싶|원한다|원합니다)/i;
const EXAMPLES = ["code", "table", "blockquote"];

export function requirementsIn(text: string): Requirements {
  const statements = statementsIn(withoutBoilerplate(text));
  const textsOf = (some: Statement[]) => unique(some.map((statement) => statement.text));
  return {
    wanted: textsOf(statements.filter(({ cue }) => cue !== "exclusion")),
    excluded: textsOf(statements.filter(({ cue }) => cue === "exclusion")),
  };
}

/** Equal for two requirements that differ only in spacing, emphasis or escapes. It needs no parsing. */
export function gistOf(requirement: string): string {
  return requirement.normalize().replace(/[\s*_`\\]+/g, "");
}

/** All that reads as a requirement or an exclusion, whether a person or a template wrote it. */
export function statementsIn(text: string): Statement[] {
  // A bold line is a heading even when its text follows with no blank line.
  const markdown = text.normalize().replace(/^\*\*[^*\n]{1,60}\*\*:?[ \t]*$/gm, "\n$&\n");
  const units = unitsOf(readMarkdown(markdown));
  let heading = "";
  return units.flatMap((unit, index): Statement[] => {
    if (isHeadingLike(unit)) {
      heading = toString(unit);
      return [];
    }
    if (unit.type === "listItem") return statementOfItem(unit, heading, markdown);
    if (unit.type === "paragraph") return statementsAmong(wordsOf(unit, markdown), units[index + 1], heading);
    const previous = units[index - 1];
    const isIntroduced = previous?.type === "paragraph" && !isHeadingLike(previous);
    const example = WANTED_HEADING.test(heading) && !isIntroduced ? exampleIn(unit).trim() : "";
    return example
      ? [{ text: example, cue: EXCLUDED_HEADING.test(heading) ? "exclusion" : "heading", heading }]
      : [];
  });
}

/** A bullet is one requirement, with all that is nested under it. */
function statementOfItem(
  { children: [first, ...rest], checked }: ListItem,
  heading: string,
  markdown: string,
): Statement[] {
  const lead = first?.type === "paragraph" ? wordsOf(first, markdown) : "";
  const cue = lead && (cueOf(lead, heading) ?? (checked === false ? "wording" : askingIn(lead)));
  if (!cue) return [];
  return [{ text: rest.length > 0 ? `${lead}\n\n${printMarkdown(rest)}` : lead, cue, heading, isItem: true }];
}

/** A paragraph's statements. A sentence that introduces an example is kept together with it. */
function statementsAmong(paragraph: string, next: RootContent | undefined, heading: string): Statement[] {
  const sentences = paragraph ? sentencesIn(paragraph) : [];
  const underHeading = sentences.filter((sentence) => cueOf(sentence, heading) === "heading").join(" ");
  const others = sentences.flatMap((text): Statement[] => {
    const cue = cueOf(text, heading) ?? (text.endsWith("?") ? undefined : askingIn(text));
    if (!cue || cue === "heading") return [];
    if (cue === "exclusion" || !text.endsWith(":")) return [{ text, cue, heading }];
    const example = exampleIn(next);
    return example ? [{ text: text + example, cue, heading }] : [];
  });
  return underHeading
    ? [...others, { text: underHeading + exampleIn(next), cue: "heading", heading }]
    : others;
}

function cueOf(words: string, heading: string): "exclusion" | "heading" | undefined {
  if (EXCLUDED_HEADING.test(heading) || EXCLUDED_SENTENCE.test(words)) return "exclusion";
  return WANTED_HEADING.test(heading) ? "heading" : undefined;
}

function askingIn(words: string): "wording" | "story" | undefined {
  if (WANTED_SENTENCE.test(words)) return "wording";
  return USER_STORY.test(words) ? "story" : undefined;
}

function exampleIn(unit: RootContent | undefined): string {
  return unit && EXAMPLES.includes(unit.type) ? `\n\n${printMarkdown([unit])}` : "";
}

function wordsOf(paragraph: RootContent, markdown: string): string {
  return sourceOf(paragraph, markdown)
    .replace(/<img\b[^<>]*>|^\[[ xX]\]\s/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

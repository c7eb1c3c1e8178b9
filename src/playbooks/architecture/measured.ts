// The parts of the page that code writes from the survey.

import { tally } from "../../core/collections";
import { mermaidOf, withoutImplied } from "../../core/graph";
import { bullets, codeBlock, paragraphs, table } from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { folderOf } from "../../core/paths";
import type { Phrases } from "../../core/phrases";
import { SENSITIVE_AREAS, type Part, type Survey } from "../../explore/survey/survey";

type Words = Phrases["documents"]["architecture"];

/** A dependency gets an arrow if this many of a part's files, or this fraction of them, have the import. */
const ARROW_THRESHOLD = { files: 10, share: 0.1 };
const MAX_IMPORTS = 6;
const MAX_PLACES = 5;

export function printSize({ description, fileCount, languages }: Survey, words: Words): string {
  return paragraphs(
    description && escapeText(description),
    words.size(fileCount, languages.join(", ") || "–"),
  );
}

/** The diagram and table of parts. With `hasRoles`, a model's text replaces the parts' descriptions. */
export function printMap({ parts }: Survey, words: Words, hasRoles = false): string {
  const short = shortNames(parts);
  const filesThatImport = (from: number, to: number) =>
    parts[from]?.imports.find(([other]) => other === to)?.[1] ?? 0;
  const strongest = parts.flatMap(({ imports, files: own }, from) =>
    imports
      .filter(
        ([, files], rank) =>
          files >=
          Math.max(rank > 0 ? 2 : 1, Math.min(ARROW_THRESHOLD.files, own.length * ARROW_THRESHOLD.share)),
      )
      .filter(([to, files]) => files >= filesThatImport(to, from))
      .map(([to, files]) => ({ from, to, files })),
  );
  // Sorted so that, among redundant arrows, those with the fewest importing files are dropped first.
  const arrows = withoutImplied(
    strongest.sort((left, right) => left.files - right.files).map(({ from, to }) => [from, to]),
  );
  const rows = parts.map(({ name, files, keyFiles, imports }) => [
    codeSpan(name),
    String(files.length),
    files.length > 1
      ? keyFiles.map((path) => codeSpan(path.slice(name.replace(/[*…]$/, "").length))).join(", ")
      : "",
    firstFew(
      imports.map(([to, count]) => `${codeSpan(short[to] ?? "")} (${count})`),
      MAX_IMPORTS,
      words,
    ),
  ]);
  return paragraphs(
    codeBlock(
      mermaidOf(
        short,
        arrows.sort((left, right) => left[0] - right[0] || left[1] - right[1]),
      ),
      "mermaid",
    ),
    arrows.length > 0 ? words.arrows : words.noArrows,
    table([words.columns, ...rows]),
    parts.some(({ name }) => /[*…]$/.test(name)) && words.legend,
    !hasRoles &&
      bullets(
        parts.flatMap(({ name, description }) =>
          description ? [`${codeSpan(name)}: ${escapeText(description)}`] : [],
        ),
      ),
  );
}

export function printSensitive({ sensitive }: Survey, words: Words): string {
  const lines = SENSITIVE_AREAS.filter((area) => sensitive[area].length > 0).map((area) => {
    const paths = sensitive[area];
    const places = tally(paths.map(folderOf)).flatMap(([folder, count]) =>
      count > 2 && folder ? [`${folder}/`] : paths.filter((path) => folderOf(path) === folder),
    );
    const outermost = places.filter(
      (place) => !places.some((other) => other !== place && other.endsWith("/") && place.startsWith(other)),
    );
    return `${words.areas[area]}: ${firstFew(outermost.map(codeSpan), MAX_PLACES, words)}`;
  });
  return lines.length > 0 ? paragraphs(words.signs, bullets(lines)) : words.noSigns;
}

export function printConventions(
  { testSetups, testFolders, style, tools, guides }: Survey,
  words: Words,
): string {
  const spans = (paths: string[]) => paths.map(codeSpan).join(", ");
  return bullets([
    ...testSetups.map(({ framework, command }) => words.tests(framework, codeSpan(command))),
    ...(testFolders.length > 0 ? [words.testFolders(spans(testFolders))] : []),
    ...(style.length > 0 ? [words.style(escapeText(style.join(", ")))] : []),
    ...(tools.length > 0 ? [words.tools(spans(tools))] : []),
    ...(guides.length > 0 ? [words.guides(spans(guides))] : []),
  ]);
}

/** The last folder or two of a long path, where that tells the parts apart. */
function shortNames(parts: Part[]): string[] {
  const tail = (name: string, count: number) =>
    name
      .replace(/\/$/, "")
      .split("/")
      .slice(/[*…]$/.test(name) ? -count - 1 : -count)
      .join("/");
  return parts.map(
    ({ name }) =>
      [1, 2, 3]
        .map((count) => tail(name, count))
        .find(
          (short, index) => parts.filter((other) => tail(other.name, index + 1) === short).length === 1,
        ) ?? name,
  );
}

function firstFew(items: string[], most: number, words: Words): string {
  return [
    items.slice(0, most).join(", "),
    ...(items.length > most ? [words.more(items.length - most)] : []),
  ].join(" ");
}

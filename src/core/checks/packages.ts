// The packages that a step says to import.

import { t } from "@vscode/l10n";
import { mayHideCode } from "../gaps";
import { codeIn, type Mention } from "../markdown/prose";
import type { Step } from "../plan/schema";
import { createdNames } from "./created-names";
import type { CodeFacts, Imports, Planned } from "./facts";
import { problemIfSure, type Finding } from "./finding";
import { namesOf, partsOf, type Sources } from "./sources";

const NAMES_A_PACKAGE = {
  before: /\bimport\b.*` from (the )?$|\b(package|library|crate|gem) $/i,
  after:
    /^ ((npm|PyPI|Python|Go) )?(package|library|crate|gem)\b|^\S* ?(패키지|라이브러리)|^에서 .*(import|임포트|가져)/i,
};
/** "Import `dayjs`" and "`addDays` from `dates`" may name a symbol instead. `date-fns` and `@shelf/money` could not. */
const MAY_NAME_A_PACKAGE = {
  before: /\bimport $|`[\w$]+(\(\))?` from $/i,
  after: /^(?!.*\bfrom\b| (files?|table|column))/,
};
const PACKAGE_SHAPED = /^(package:|[@~]|\.{1,2}\/)|^[a-z][a-z\d.]*[-/][a-z]/;
/** "Use `date-fns` to count" may as well be about a CSS class. */
const MAY_USE_A_PACKAGE = {
  before: /\b(use|using) $/i,
  after: /^( to |'s )/,
  code: /^(?!aria-|data-|x-)(@[\w-]+\/)?[a-z]+(-[a-z]+)*$/,
};
const RULED_OUT =
  /\b(not|never|no|without|instead of|rather than|remove|drop|delete|replace|avoid)\b[^,;]*$|n't\b[^,;]*$/i;

export async function checkPackages(steps: Step[], planned: Planned, sources: Sources): Promise<Finding[]> {
  const findings = new Map<string, Finding>();
  const created = steps.flatMap(createdNames);
  for (const [index, { path, detail }] of steps.entries()) {
    const { stated, guessed } = importsIn(detail);
    for (const imports of [stated, guessed]) {
      for (const { name, isOwn, fault } of await sources.repository.packagesIn(imports, path, planned)) {
        if (!fault || findings.has(name) || created.includes(name)) continue;
        if (imports === guessed && (await sources.hasTogether(namesOf(name), path))) continue;
        const message = t`Step ${index + 1} imports \`${name}\`, but ${fault.reason} Add it in a step, or use what is there.`;
        const isSure = fault.isSure && imports === stated && !mayHideCode(sources.repository.gaps);
        findings.set(name, problemIfSure(isSure, isOwn ? "missing-file" : "missing-package", message, path));
      }
    }
  }
  return [...findings.values()];
}

/** Whether the step says that a symbol comes from a package, whose contents we may be unable to see. */
export async function isFromPackage(
  symbol: string,
  { path, detail }: Step,
  facts: CodeFacts,
): Promise<boolean> {
  const [root = ""] = partsOf(symbol);
  const isAbout = (text: string) => namesOf(text).includes(root);
  const { mentions, blocks } = codeIn(detail);
  const sources = mentions.filter(
    ({ before, after }) =>
      (/\b(from|in|of) (the )?$/.test(before) && isAbout(before)) ||
      (/^('s|의|에서)/.test(after) && isAbout(after)),
  );
  const statements = [...blocks.map(({ value }) => value), ...mentions.map(({ code }) => code)].flatMap(
    (code) => code.match(/(\{[^}]*\}|\([^)]*\)|.)+/g) ?? [],
  );
  const imports = {
    code: statements.filter(isAbout),
    specifiers: [root, ...sources.map(({ code }) => code)],
  };
  const packages = await facts.packagesIn(imports, path, { files: facts.files });
  // Whether a named package is there has its own check. The symbol's own name counts only if it is a known one.
  return packages.some(({ name, fault }) => !fault || name !== root);
}

function importsIn(detail: string): Record<"stated" | "guessed", Imports> {
  const { mentions, blocks } = codeIn(detail);
  const wanted = mentions.filter(({ before }) => !RULED_OUT.test(before));
  const specifiersOf = (some: Mention[]) => some.map(({ code }) => code.replace(/^["']|["']$/g, ""));
  const code = [
    ...blocks.map(({ value }) => value.replace(/^-.*|^\+/gm, "")),
    ...wanted.map((one) => one.code),
  ];
  const isStated = (mention: Mention) =>
    fits(mention, NAMES_A_PACKAGE, "some") ||
    (fits(mention, MAY_NAME_A_PACKAGE, "every") && PACKAGE_SHAPED.test(mention.code));
  const isGuessed = (mention: Mention) =>
    (fits(mention, MAY_NAME_A_PACKAGE, "every") && /^[a-z\d]{4,}$/.test(mention.code)) ||
    (fits(mention, MAY_USE_A_PACKAGE, "every") &&
      MAY_USE_A_PACKAGE.code.test(mention.code) &&
      /[@-]/.test(mention.code));
  return {
    stated: { code, specifiers: specifiersOf(wanted.filter(isStated)) },
    guessed: { code: [], specifiers: specifiersOf(wanted.filter(isGuessed)) },
  };
}

function fits(
  { before, after }: Mention,
  words: Record<"before" | "after", RegExp>,
  sides: "some" | "every",
): boolean {
  return [words.before.test(before), words.after.test(after)][sides](Boolean);
}

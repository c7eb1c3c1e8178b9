// The symbols that a plan's prose takes to exist. An agent follows the prose, whatever `uses` lists.

import { t } from "@vscode/l10n";
import { looksLikePath } from "../file-roles";
import { codeIn, type Mention } from "../markdown/prose";
import type { Plan, Step } from "../plan/schema";
import { absenceOf } from "./absence";
import { availableNames } from "./created-names";
import { problemIfSure, type Finding } from "./finding";
import { isCompound, isSymbol, namesOf, partsOf, type Sources } from "./sources";
import { namesLike } from "./symbols";

const CODE_NOUN = String.raw`(helper|function|method|hook|class|component|util\w*|service|constant|type|middleware|decorator|fixture|guard|schema)`;

const SAID_TO_EXIST = {
  before: new RegExp(
    String.raw`\b(existing|already[- ]\w+|re-?us(e|es|ing)( the)?) (\w+ )?(${CODE_NOUN} )?$|기존(의|에 있는)? (\S+ )?$`,
    "i",
  ),
  after: new RegExp(
    String.raw`^( ${CODE_NOUN})?,? \(?((which|that) )?(already exists|exists already|is already (defined|there|in)|\S+ already (exports|defines|provides|has))`,
    "i",
  ),
};
const CALLED = {
  before: new RegExp(
    String.raw`\b(call(s|ing)?|invok(e|es|ing)|await|delegat\w+ to|import|extends?) (the )?(${CODE_NOUN} )?$|\b(us(e|es|ing)|via|with|through) the ${CODE_NOUN} $`,
    "i",
  ),
  after: /^\S* ?(호출|재사용)/,
};
const USED = /\b(us(e|es|ing)|via|with|through) (the )?$/i;
const EDITED = /^(in|inside|within) (the )?$/i;
/** A name outside the code, which the code may spell another way. */
const NOT_CODE = /^ (column|table|index|header|field|key|variable|setting|flag|event|endpoint|route)\b/i;
const SAID_ABSENT =
  /\b(no|not|never|without|lacks?|neither|nor|former(ly)?|was|would|new|e\.g\.|such as)\b|n't\b|없|않/i;

interface Claim {
  place: string;
  symbol: string;
  step: Step;
  /** Set if the prose says in so many words that it exists. */
  isExplicit: boolean;
}

/** `ticketText` is what people wrote. The Background may repeat a name from there without claiming it. */
export async function checkProseSymbols(
  plan: Plan,
  ticketText: string,
  sources: Sources,
): Promise<Finding[]> {
  const created = new Set(plan.steps.flatMap(availableNames));
  const introduced = introducedNames(plan);
  const listed = new Set(plan.steps.flatMap(({ uses = [] }) => uses.map(lastName)));
  const quoted = new Set(namesOf(ticketText));
  const claims = [
    ...plan.steps.flatMap((step, index) => claimsOfStep(step, t`Step ${index + 1}`)),
    ...claimsOfBackground(plan).filter(
      ({ symbol, isExplicit }) => isExplicit || !quoted.has(lastName(symbol)),
    ),
  ].filter(({ symbol, isExplicit }) => {
    const name = lastName(symbol);
    return !created.has(name) && !listed.has(name) && (isExplicit || !introduced.has(name));
  });

  const findings = await Promise.all(claims.map((claim) => checkClaim(claim, plan, sources)));
  return [...new Map(findings.flatMap((finding) => (finding ? [[finding.message, finding]] : []))).values()];
}

async function checkClaim(
  { place, symbol, step, isExplicit }: Claim,
  { steps }: Plan,
  sources: Sources,
): Promise<Finding | undefined> {
  if (await sources.hasTogether([lastName(symbol)], step.path)) return undefined;
  const absence = await absenceOf(symbol, step, sources, isExplicit);
  if (!absence) return undefined;
  const hint = await namesLike(symbol, steps, sources);
  const message = t`${place} speaks of \`${symbol}\`, which is not in the repository and which no step creates.${hint}`;
  return problemIfSure(isExplicit && absence === "sure", "missing-symbol", message, step.path);
}

function claimsOfStep(step: Step, place: string): Claim[] {
  return symbolsIn(step.detail).flatMap((mention) =>
    isClaim(mention) ? { place, symbol: mention.code, step, isExplicit: isExplicit(mention) } : [],
  );
}

/** The Background describes the code as it is, so each name there is a claim, unless its sentence denies it. */
function claimsOfBackground({ background, steps }: Plan): Claim[] {
  const [first] = steps;
  if (!first) return [];
  const step = { ...first, detail: background };
  return symbolsIn(background)
    .filter(({ before, after }) => !SAID_ABSENT.test(before + after))
    .filter((mention) => isCompound(lastName(mention.code)) || isExplicit(mention))
    .map((mention) => ({
      place: t`The Background`,
      symbol: mention.code,
      step,
      isExplicit: isExplicit(mention),
    }));
}

/** Names that the plan brings up in any other way, such as "add `capFor`". It may mean to create those. */
function introducedNames({ goals, steps }: Plan): Set<string> {
  const texts = [...goals.map(({ behavior }) => behavior), ...steps.map(({ detail }) => detail)];
  const code = texts
    .map(codeIn)
    .flatMap(({ mentions, blocks }) => [
      ...mentions.filter((mention) => !isClaim(mention)).map((mention) => mention.code),
      ...blocks.map(({ value }) => value),
    ]);
  return new Set([...code, ...goals.map(({ symbol }) => symbol)].flatMap(namesOf));
}

function isClaim(mention: Mention): boolean {
  const { code, before, after } = mention;
  if (/\b(not|never|no)\b|n't\b/i.test(before.slice(-25))) return false;
  if (SAID_TO_EXIST.before.test(before) || SAID_TO_EXIST.after.test(after)) return true;
  const isCallable = code.endsWith(")") || new RegExp(`^ ${CODE_NOUN}`).test(after);
  const isUse = CALLED.before.test(before) || CALLED.after.test(after) || (USED.test(before) && isCallable);
  return isCompound(lastName(code)) && (isUse || EDITED.test(before));
}

function isExplicit({ before, after }: Mention): boolean {
  return (SAID_TO_EXIST.before.test(before) || SAID_TO_EXIST.after.test(after)) && !NOT_CODE.test(after);
}

function symbolsIn(text: string): Mention[] {
  return codeIn(withCallsQuoted(text)).mentions.filter(
    ({ code }) =>
      isSymbol(code) &&
      !looksLikePath(code) &&
      !/\.(json|ya?ml|toml|s?css|html|sql|xml|svg|png|env|com|org|io)$/.test(code),
  );
}

function lastName(symbol: string): string {
  return partsOf(symbol).at(-1) ?? "";
}

/** "Use the existing roundMoney() helper" names a symbol, although it has no backticks. */
function withCallsQuoted(text: string): string {
  return text.replace(
    /(?<=\b(?:existing|[cC]all) )[a-z]\w*?(?:[A-Z]|_[a-z])\w*(?:\(\))?(?![\w(]|\.\w)/g,
    "`$&`",
  );
}

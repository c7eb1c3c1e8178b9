import { t } from "@vscode/l10n";
import { isBuilt } from "../file-roles";
import { isInGap } from "../gaps";
import { globMatcher } from "../globs";
import { codeIn, splitProse, type Mention } from "../markdown/prose";
import { filesMeantBy, isInsideRepository, isUnder } from "../paths";
import type { RepositoryFacts } from "./facts";
import { missingFile } from "./files";
import { suspicion, type Finding } from "./finding";
import type { Passage } from "./prose";

const SEGMENT = String.raw`(?:[\p{L}\p{N}_.$@+~=-]|\([\w.-]+\)|\[\[?[\w.=-]+\]\]?)+`;
/** Routes have names such as `(shop)`, `[id]`, `loans.$id.tsx`, `@modal` and `+page.svelte`. */
const PATH = String.raw`(?:${SEGMENT}/){1,20}${SEGMENT}`;
const IN_BACKTICKS = new RegExp(String.raw`^(${PATH})(?::\d[\d:–-]*|#\S+|::?[A-Za-z_]\S*)?$`, "u");
const HAS_EXTENSION = /[^./]\.[a-z]\w{0,7}$/i;
const PLACEHOLDER = /\[\w+\]|\$\w+/g;
const SAID_ABSENT = {
  before:
    /\b(no|neither|without|former(ly)?|(was|were) (in|at)|not (add|create)|instead of|rather than|e\.g\.|such as) ?(\w+ )?(`[^`]*`,? ((n?or|and) )?)*$|\b(considered|could|might|follow-up|upstream|ticket (mentions|names|says|cites))\b/i,
  after:
    /^ ?(,? (which|that))? ?((does not|doesn't|no longer) exists?|(is|was|has been) (missing|absent|gone|removed|deleted|generated|(git-?)?ignored))|^\S* (파일[은이] )?(아직 )?(없|존재하지 않)/i,
};

/** Paths outside the repository's top-level folders are skipped, as examples or imports. */
export async function checkCitedPaths(
  { place, text }: Passage,
  known: readonly string[],
  repository: RepositoryFacts,
): Promise<Finding[]> {
  const isAbsent = async (path: string) =>
    HAS_EXTENSION.test(path) &&
    isInsideRepository(path) &&
    !/\.{3}(?!\w+\])/.test(path) &&
    !isBuilt(path) &&
    known.some((file) => file.startsWith(path.slice(0, path.indexOf("/") + 1))) &&
    filesMeantBy(path, known).length === 0 &&
    !isPattern(path, known) &&
    !isInGap(path, repository.gaps) &&
    !(await repository.exists(path));

  const findings: Finding[] = [];
  const spans = codeIn(text).mentions.filter((mention) => !isSaidAbsent(mention));
  for (const path of new Set(spans.flatMap(({ code }) => pathIn(code) ?? []))) {
    if (await isAbsent(path)) findings.push(missingFile(t`${place} cites`, path, repository.files));
  }
  // Outside backticks, something like `client/server.js` may be only words.
  const words = splitProse(text).words.split(/\s+/);
  for (const path of new Set(
    words.flatMap((word) => pathIn(word.replace(/^\((?!\w+\)\/)|[.,;:)]+$/g, "")) ?? []),
  )) {
    if (!(await isAbsent(path))) continue;
    const { kind, message } = missingFile(t`${place} cites`, path, repository.files);
    findings.push(suspicion(kind, message, path));
  }
  return findings;
}

function pathIn(code: string): string | undefined {
  return code.length < 300 && code.includes("/") ? IN_BACKTICKS.exec(code)?.[1] : undefined;
}

function isSaidAbsent({ before, after }: Mention): boolean {
  return SAID_ABSENT.before.test(before) || SAID_ABSENT.after.test(after);
}

/** Where no file has such marks in its name, `locales/[lang].json` stands for several. */
function isPattern(path: string, known: readonly string[]): boolean {
  const glob = path.replace(PLACEHOLDER, "*");
  const top = path.slice(0, path.indexOf("/"));
  if (glob === path || known.some((file) => isUnder(top, file) && /[[$]/.test(file))) return false;
  return known.some(globMatcher(glob) ?? (() => false));
}

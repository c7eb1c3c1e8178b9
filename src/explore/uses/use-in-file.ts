// Whether one file uses one symbol.

import type { Use } from "../../core/checks/facts";
import { unique } from "../../core/collections";
import { isSupporting } from "../../core/file-roles";
import { hasWord, wordPattern } from "../../core/whole-word";
import { captures, type SourceFile } from "../languages/shared/resolver";
import { isReExport, isWildcard, type SplitCode, type Statement, type Statements } from "./statements";
import type { Target } from "./target";
import { useAt } from "./use";

/** A target, with what is known of it once the files that mention it have been read. */
export interface Subject extends Target {
  /** Set if its name is its own: of several words, and defined nowhere else. */
  isUnique: boolean;
  isImporter: (file: SourceFile) => boolean;
  imports: Statements;
}

const DEFAULT_IMPORT =
  /^\s*import\s+(?:type\s+)?([\w$]+)\s*(?:,|from\b)|\bdefault(?:\s+as\s+([\w$]+))?|\b([\w$]+)\s*=\s*require\(|\bimport\(/;

export async function useIn(file: SplitCode, subject: Subject): Promise<Use | undefined> {
  if (subject.owner) return useOfMember(file, subject, subject.owner);
  if (!file.statements) return useByFile(file, subject);
  return (
    (await useByImport(file, file.statements, subject)) ??
    (await useByModule(file, file.statements, subject)) ??
    useWithoutImport(file, file.statements, subject)
  );
}

/** The first line that matches, with the count of all. */
export function firstMatch(pattern: string, { path, code, body }: SplitCode): Use | undefined {
  const matches = [...body.matchAll(new RegExp(pattern, "g"))];
  return matches[0] && useAt(path, code, matches[0].index, matches.length);
}

/** We know no types, so a member is used where its name is unique, or its owner is at hand. */
async function useOfMember(file: SplitCode, subject: Subject, owner: string): Promise<Use | undefined> {
  const word = wordPattern(subject.name);
  const use = firstMatch(String.raw`(?:\.|->|::)${word}|${word}(?=\s*[(:])`, file);
  if (!use || subject.isUnique) return use;
  const hasOwner = await useIn(file, { ...subject, name: owner, owner: undefined, isUnique: false });
  return hasOwner || subject.isImporter({ path: file.path, text: file.code }) ? use : undefined;
}

/** For a language that imports whole files or packages, or nothing. */
function useByFile(file: SplitCode, { name, isUnique, isImporter }: Subject): Use | undefined {
  const isUser = !definesItself(file, name) && (isUnique || isImporter({ path: file.path, text: file.code }));
  return isUser ? firstMatch(wordPattern(name), file) : undefined;
}

/** `import { lateFee as fee } from "./fees"`. A re-export is a use with a count of 0. */
async function useByImport(
  file: SplitCode,
  statements: Statement[],
  subject: Subject,
): Promise<Use | undefined> {
  const { path: home, name, isDefault, imports } = subject;
  for (const statement of statements) {
    const { text, start, names } = statement;
    const brings = (wanted: string) => imports.bring(wanted, home, file.path, [statement]);
    const asDefault = isDefault ? DEFAULT_IMPORT.exec(text) : null;
    if (!(hasWord(names, name) && (await brings(name))) && !(asDefault && (await brings("default")))) {
      continue;
    }
    const alias = new RegExp(String.raw`${wordPattern(name)}(?:\s+as\s+|\s*:\s*)([\w$]+)`).exec(text)?.[1];
    const local = alias ?? asDefault?.slice(1).find(Boolean) ?? name;
    const count = isReExport(statement, file.path) ? 0 : 1;
    return (
      firstMatch(wordPattern(local), file) ?? useAt(file.path, file.code, start + text.search(/\S/), count)
    );
  }
  return undefined;
}

/** `fees.lateFee`, where `fees` is imported, or is some variable and the name is unique. */
async function useByModule(
  file: SplitCode,
  statements: Statement[],
  subject: Subject,
): Promise<Use | undefined> {
  const { path: home, name, isUnique, imports } = subject;
  const member = String.raw`(?:\.|::)${wordPattern(name)}`;
  const isOwnKey = new RegExp(String.raw`${wordPattern(name)}\s*[:=]`).test(file.body);
  for (const module of unique(
    captures(file.body, new RegExp(String.raw`(?<![\w$])([\w$]+)${member}`, "g")),
  )) {
    const naming = statements.filter(({ names }) => hasWord(names, module));
    const isUser =
      naming.length > 0 ? await imports.bring(name, home, file.path, naming) : isUnique && !isOwnKey;
    if (isUser) return firstMatch(wordPattern(module) + member, file);
  }
  return undefined;
}

/** A name from a wildcard, or one that a framework imports by itself. */
async function useWithoutImport(
  file: SplitCode,
  statements: Statement[],
  subject: Subject,
): Promise<Use | undefined> {
  const { path: home, name, isUnique, imports } = subject;
  if (statements.some(({ names }) => hasWord(names, name)) || definesItself(file, name)) return undefined;
  const bare = String.raw`(?<![.'"])${wordPattern(name)}`;
  if (await imports.bring(name, home, file.path, statements.filter(isWildcard))) {
    return firstMatch(bare, file);
  }
  return isUnique && !isSupporting(file.path)
    ? firstMatch(String.raw`${bare}\(|<${wordPattern(name)}`, file)
    : undefined;
}

function definesItself({ body }: SplitCode, name: string): boolean {
  const keyword = String.raw`function\*?|const|let|var|def|class|func|fn|fun|interface|type|enum`;
  return new RegExp(String.raw`\b(?:${keyword})\s+${wordPattern(name)}`).test(body);
}

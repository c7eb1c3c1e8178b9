// Who else uses the code that a plan changes.

import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { isCode, isSupporting } from "../file-roles";
import { pathMatcher } from "../globs";
import { sharedDepth } from "../paths";
import type { Plan } from "../plan/schema";
import { coverageOf, touchedFiles } from "../plan/touched-files";
import { amountOf, listOf } from "../words";
import { brokenImport } from "./broken-imports";
import { changedSymbolsOf } from "./changed-symbols";
import type { Use } from "./facts";
import { problemIfSure, suspicion, type Finding } from "./finding";
import type { Sources } from "./sources";
import { openUsers, type Impact, type User } from "./traced";

const FILES_NAMED = 3;
const MAX_WARNINGS = 6;
const LINES_FOR_MODEL = 48;

/** The plan's files must have been listed. */
export async function impactOf(plan: Plan, sources: Sources): Promise<Impact[]> {
  const { repository } = sources;
  const symbols = await changedSymbolsOf(plan, sources);
  const removed = touchedFiles(plan.steps).filter(({ change }) => change === "delete" || change === "move");
  const [users, importers] = await Promise.all([
    repository.usersOf(symbols),
    repository.importersOf(removed.map(({ path }) => path)),
  ]);
  const judged = judging(plan);
  const impacts: Impact[] = [
    ...removed.flatMap((file, index) => {
      const { path } = file;
      const verdict = brokenImport(file, importers[index] ?? [], plan.steps, repository.files);
      if (!verdict) return [];
      return {
        path,
        symbol: path,
        isRemoved: true,
        isSure: verdict === "sure",
        users: judged(path, importers[index] ?? []),
      };
    }),
    ...symbols.map((symbol, index) => {
      // A file that only passes a symbol on needs no change while the name stays.
      const uses = (users[index] ?? []).filter(({ count }) => count > 0 || symbol.isRemoved);
      return { ...symbol, users: judged(symbol.path, uses) };
    }),
  ];
  return impacts
    .filter((impact) => impact.users.length > 0)
    .sort((left, right) => Number(right.isRemoved) - Number(left.isRemoved));
}

export function checkImpact(impacts: Impact[]): Finding[] {
  const ofFiles = impacts.filter(({ path, symbol }) => path === symbol);
  const broken = new Set(
    ofFiles.flatMap((impact) => impact.users.map((user) => `${impact.path} ${user.path}`)),
  );
  const ofSymbols = impacts
    .filter((impact) => !ofFiles.includes(impact))
    .map((impact) => ({
      ...impact,
      users: impact.users.filter((user) => !broken.has(`${impact.path} ${user.path}`)),
    }));
  return [...checkImporters(ofFiles), ...ofSymbols.flatMap(checkSetAside), ...checkOpen(ofSymbols)];
}

/** No reason can set aside an import of a file that is gone. */
function checkImporters(impacts: Impact[]): Finding[] {
  return impacts
    .flatMap(({ path, users, isSure = false }) => {
      const left = users.filter(({ status }) => status === "open" || (isSure && status === "unaffected"));
      if (left.length === 0) return [];
      const message = t`\`${path}\` is moved or deleted, but is still imported by ${namesOfFiles(left)}, which no step changes.`;
      return {
        ...problemIfSure(isSure, "still-imported", message, path),
        details: linesOf(left, impacts.length),
      };
    })
    .slice(0, 2 * MAX_WARNINGS);
}

function checkSetAside({ path, symbol, isRemoved, users }: Impact): Finding[] {
  const setAside = users.filter(({ status }) => status === "unaffected");
  if (!isRemoved || setAside.length === 0) return [];
  const message = t`\`${symbol}\` is renamed or removed, but the plan calls ${namesOfFiles(setAside)} unaffected.`;
  return [{ ...suspicion("set-aside", message, path), details: linesOf(setAside, MAX_WARNINGS) }];
}

function checkOpen(impacts: Impact[]): Finding[] {
  const open = impacts.filter((impact) => openUsers(impact).length > 0);
  const own = open.length > MAX_WARNINGS ? open.slice(0, MAX_WARNINGS - 1) : open;
  const rest = open.slice(own.length);
  const groups = [...own.map((impact) => [impact]), ...(rest.length > 0 ? [rest] : [])];
  return groups.map((group) => {
    const users = [...new Map(group.flatMap(openUsers).map((user) => [user.path, user])).values()];
    const symbols = unique(group.map(({ symbol }) => `\`${symbol}\``))
      .slice(0, MAX_WARNINGS)
      .join(", ");
    const message = group[0]?.isRemoved
      ? t`${symbols} is renamed or removed, but is still used in ${namesOfFiles(users)}, which no step changes.`
      : t`The change to ${symbols} also reaches ${namesOfFiles(users)}, which the plan does not mention.`;
    return {
      ...suspicion("open-impact", message, users[0]?.path),
      details: linesOf(users, groups.length),
      subjects: group.flatMap((impact) => openUsers(impact).map(({ path }) => `${impact.symbol} ${path}`)),
    };
  });
}

/** Gives each use its status, and ranks them: code before tests, then by how much they use it, and how near. */
function judging({ steps, tests, unaffected = [] }: Plan): (home: string, uses: Use[]) => User[] {
  const hasStep = coverageOf(steps);
  const setAside = unaffected.map(({ path, reason }) => ({ matches: pathMatcher(path), reason }));
  const withStatus = (use: Use): User => {
    if (hasStep(use.path) || tests.cases.some(({ path }) => path === use.path)) {
      return { ...use, status: "step" };
    }
    const reason = setAside.find(({ matches }) => matches(use.path))?.reason;
    return reason === undefined ? { ...use, status: "open" } : { ...use, status: "unaffected", reason };
  };
  const rankOf = ({ path }: Use) => Number(isSupporting(path) || !isCode(path));
  return (home, uses) =>
    uses
      .map(withStatus)
      .sort(
        (left, right) =>
          rankOf(left) - rankOf(right) ||
          right.count - left.count ||
          sharedDepth(home, right.path) - sharedDepth(home, left.path) ||
          left.path.localeCompare(right.path, "en"),
      );
}

function namesOfFiles(uses: Use[]): string {
  const named = uses.length > FILES_NAMED + 1 ? uses.slice(0, FILES_NAMED) : uses;
  const more = uses.length > named.length ? [amountOf(uses.length - named.length, "other file")] : [];
  return listOf([...named.map(({ path }) => `\`${path}\``), ...more]);
}

/** `shares` is how many findings divide the model's lines among them. */
function linesOf(uses: Use[], shares: number): string {
  const shown = uses.slice(0, Math.max(4, Math.floor(LINES_FOR_MODEL / Math.max(2, shares))));
  const folders = unique(
    uses.slice(shown.length).map(({ path }) => path.split("/").slice(0, -1).slice(0, 2).join("/") || "."),
  );
  return [
    ...shown.map(({ path, line, text }) => `${path}:${line}: ${text}`),
    ...(folders.length > 0
      ? [`and ${uses.length - shown.length} more files, under ${folders.slice(0, 12).join(", ")}`]
      : []),
  ].join("\n");
}

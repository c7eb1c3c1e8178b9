import { isCode, isMigration, isSchema, isSupporting } from "../core/file-roles";
import type { Scope } from "../core/metadata/tier";
import { filesMeantBy, isInsideRepository, isUnder } from "../core/paths";
import { queryOf, type TicketText } from "./ranking/query";
import { matchesWell, unranked, type RankedFile } from "./ranking/ranked-file";

/** What the user has said about files: pinned ones must change, dropped ones must not be offered. */
export interface FileChoices {
  pinned: readonly string[];
  dropped: readonly string[];
}

/** A file is likely to change if it scores at least this share of the best one. */
const LIKELY_SHARE = 0.85;
const MAX_LIKELY = 4;
const SCHEMA_WORDS =
  /\b(migration|(new|add(ing)?( an?)?) (\S+ )?(column|table)|schema change)\b|마이그레이션|컬럼|스키마/i;

/** The ranking as the user has corrected it: pinned files first, dropped ones gone. */
export function applyChoices(
  ranking: RankedFile[],
  { pinned, dropped }: FileChoices,
  assumed: string[] = [],
): RankedFile[] {
  const chosen = pinned.map((path): RankedFile => {
    const ranked = ranking.find((file) => file.path === path) ?? unranked(path);
    // A file named only by an assumed answer is not marked as pinned, since the user did not choose it.
    return assumed.includes(path) ? ranked : { ...ranked, reasons: [{ kind: "pinned" }, ...ranked.reasons] };
  });
  return [...chosen, ...ranking.filter(({ path }) => !pinned.includes(path) && !dropped.includes(path))];
}

/** The pinned files, and those about as good as the best. A poor match is never likely, though it comes first. */
export function likelyFiles(files: RankedFile[]): RankedFile[] {
  const best = Math.max(...files.map(({ score }) => score));
  const isPinned = ({ reasons }: RankedFile) => reasons[0]?.kind === "pinned";
  const found = files.filter((file) => !isPinned(file));
  const close = matchesWell(found) ? found.filter(({ score }) => score >= best * LIKELY_SHARE) : [];
  const sources = close.filter(({ path }) => !isSupporting(path));
  return [...files.filter(isPinned), ...(sources.length > 0 ? sources : close).slice(0, MAX_LIKELY)];
}

/** A first guess at the work, before anyone has read the code. It sets how much is read. */
export function provisionalScope(ticket: TicketText, ranking: RankedFile[], files: readonly string[]): Scope {
  const { paths, text } = queryOf(ticket);
  const isNew = (path: string) =>
    isCode(path) &&
    /^[\w.]\S*\/\S+$/.test(path) &&
    isInsideRepository(path) &&
    filesMeantBy(path, files).length === 0 &&
    files.some((file) => isUnder(path.slice(0, path.lastIndexOf("/")), file));
  return {
    steps: [
      ...likelyFiles(ranking).map(({ path }) => ({ path, change: "modify" as const })),
      ...paths.filter(isNew).map((path) => ({ path, change: "add" as const })),
    ],
    schemaChange: SCHEMA_WORDS.test(text) && files.some((path) => isMigration(path) || isSchema(path)),
  };
}

import { t } from "@vscode/l10n";
import { unique } from "./collections";
import { isCode } from "./file-roles";
import { pathMatcher } from "./globs";
import { filesMeantBy, foldersAbove, isUnder } from "./paths";

/** The parts of a repository that cannot be read on this machine. */
export interface Gaps {
  /** Tracked files that a sparse checkout leaves out. */
  sparse: string[];
  /** Submodules that are not checked out. */
  submodules: string[];
  /** Clones inside the repository that git will not open, such as another user's. */
  refused: string[];
}

export const NO_GAPS: Gaps = { sparse: [], submodules: [], refused: [] };

const MAX_NAMED = 5;

/** Whether a path, a partial path or a glob may stand for something that cannot be read here. */
export function isInGap(path: string, { sparse, submodules, refused }: Gaps = NO_GAPS): boolean {
  return (
    [...submodules, ...refused].some((folder) => isUnder(folder, path)) ||
    sparse.some(pathMatcher(path)) ||
    filesMeantBy(path, sparse).length > 0
  );
}

/** Whether a name that is nowhere to be found may still be in the repository. */
export function mayHideCode({ sparse, submodules, refused }: Gaps = NO_GAPS): boolean {
  return submodules.length + refused.length > 0 || sparse.some(isCode);
}

/** A warning for each kind of gap. `files` are those that can be read. */
export function describeGaps({ sparse, submodules, refused }: Gaps, files: readonly string[]): string[] {
  return [
    sparse.length > 0 &&
      t`Code outside the sparse checkout was not searched: ${firstFew(outermost(sparse, files))}. Add what you need with \`git sparse-checkout add\`.`,
    submodules.length > 0 &&
      t`Submodules that are not checked out were not searched: ${firstFew(submodules)}. Get them with \`git submodule update --init\`.`,
    refused.length > 0 &&
      t`Clones that git could not open were not searched: ${firstFew(refused)}. Run \`git status\` there to see why.`,
  ].filter((warning) => warning !== false);
}

/** Stands the largest folder that is wholly absent in place of its files. */
function outermost(absent: string[], files: readonly string[]): string[] {
  const present = new Set(["", ...files.flatMap(foldersAbove)]);
  return unique(absent.map((path) => foldersAbove(path).findLast((folder) => !present.has(folder)) ?? path));
}

function firstFew(paths: string[]): string {
  const named = paths.slice(0, MAX_NAMED).join(", ");
  return paths.length > MAX_NAMED ? t`${named} and ${paths.length - MAX_NAMED} more` : named;
}

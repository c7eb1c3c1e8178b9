import { t } from "@vscode/l10n";
import { isBranchOf } from "../core/branch";
import { Failure } from "../core/failure";
import type { Ticket } from "../core/ticket";
import type { Branch, Revisions } from "./revisions";

/** How the current checkout relates to one ticket's branch. */
export interface Position {
  /** Undefined when the head is detached. */
  branch: string | undefined;
  /** Whether the work on this ticket is being done here. */
  isOwnBranch: boolean;
  /** What the work will be merged into. Undefined on the default branch itself, or where there is none. */
  target?: {
    name: string;
    /** Undefined if the clone is too shallow to say. */
    mergeBase: string | undefined;
  };
}

const USUAL_DEFAULTS = ["main", "master", "trunk", "develop"];

/** `base` is a target that the user named. With it, any checkout counts as the ticket's own branch. */
export async function positionOf(
  ticket: Pick<Ticket, "identifier" | "title" | "trackerNames">,
  revisions: Revisions,
  base?: string,
): Promise<Position> {
  const isOwn = ({ name }: Branch) => isBranchOf(name, ticket.identifier, ticket);
  const [branches, head] = await Promise.all([revisions.branches(), revisions.commitOf("HEAD")]);
  const branch = branches.find(({ isCurrent }) => isCurrent)?.name;
  if (base !== undefined) {
    const commit = await revisions.commitOf(base);
    if (!commit) {
      throw new Failure("usage", t`The base ${base} is not a branch, tag or commit of this clone.`);
    }
    // A base that the user named is compared with directly if the clone has no merge base for it.
    const mergeBase = (await revisions.mergeBase("HEAD", commit)) ?? commit;
    return { branch, isOwnBranch: true, target: { name: base, mergeBase } };
  }

  // CI checks out a detached commit, so look for the branches, usually remote ones, that point at it.
  const here = branches.filter(({ isCurrent, commit }) => (branch ? isCurrent : commit === head));
  const isOwnBranch = here.some(isOwn);
  const name = defaultAmong(branches.filter((other) => !isOwn(other)));
  if (name === undefined || name === branch) return { branch, isOwnBranch };
  const tips = branches.filter((other) => other.name === name).map(({ commit }) => commit);
  const mergeBase = await revisions.mergeBase("HEAD", ...tips);
  const isOnDefault = !branch && !isOwnBranch && mergeBase === head;
  return { branch, isOwnBranch, ...(!isOnDefault && { target: { name, mergeBase } }) };
}

/** Says why a plan's commit cannot be used, and what would bring it. */
export async function whyCommitIsLacking(commit: string | undefined, revisions: Revisions): Promise<string> {
  if (!commit) return t`The plan names no commit.`;
  const lacks = t`The plan was made at commit ${commit.slice(0, 7)}, which this clone lacks`;
  if (!(await revisions.commitOf("HEAD"))) return t`${lacks}: there is no git history here.`;
  return (await revisions.isShallow())
    ? t`${lacks}, perhaps because it is shallow. Run \`git fetch --unshallow\`.`
    : t`${lacks}: it may be unfetched, squashed away or never pushed. Try \`git fetch\`.`;
}

function defaultAmong(branches: Branch[]): string | undefined {
  const heads = branches.filter(({ isRemoteHead }) => isRemoteHead);
  return (
    (heads.find(({ remote }) => remote === "origin") ?? heads[0])?.name ??
    USUAL_DEFAULTS.find((usual) => branches.some(({ name }) => name === usual))
  );
}

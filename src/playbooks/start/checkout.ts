import { t } from "@vscode/l10n";
import { branchNameFor, isBranchOf } from "../../core/branch";
import type { BranchChange } from "../../core/changes";
import { findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { isOwnFile } from "../../core/own-files";
import type { Plan } from "../../core/plan/schema";
import type { Ticket } from "../../core/ticket";
import { amountOf } from "../../core/words";
import { positionOf } from "../../explore/position";
import type { Revisions } from "../../explore/revisions";

/** The branches that `doc` and `qa` commit to. They name the ticket, but are not for implementing it. */
const DOCUMENT_BRANCH = /^docs\/(plan|qa)-/;

/** The branch that the work belongs on, and what the user should know before going there. */
export interface Checkout {
  branch?: Pick<BranchChange, "name" | "startPoint">;
  /** What is checked out now. */
  from: string;
  findings: Finding[];
}

export async function checkoutFor(
  ticket: Ticket,
  kind: Plan["kind"],
  revisions: Revisions,
): Promise<Checkout> {
  const head = await revisions.commitOf("HEAD");
  if (!head) {
    return {
      from: "",
      findings: [warning("no-commit", t`There is no git commit here, so no branch is made.`)],
    };
  }
  const [branches, position, changes] = await Promise.all([
    revisions.branches(),
    positionOf(ticket, revisions),
    revisions.changes({ from: head }),
  ]);
  const own = branches.filter(
    ({ name }) => isBranchOf(name, ticket.identifier, ticket) && !DOCUMENT_BRANCH.test(name),
  );
  const existing = own.find(({ isCurrent }) => isCurrent) ?? own.find(({ remote }) => !remote) ?? own[0];
  const from = position.branch ?? head.slice(0, 7);
  const uncommitted = existing?.isCurrent ? [] : changes.filter(({ path }) => !isOwnFile(path));
  const { target } = position;
  const findings = [
    uncommitted.length > 0 &&
      warning(
        "uncommitted",
        t`Uncommitted changes to ${amountOf(uncommitted.length, "file")} come along to the branch.`,
      ),
    !existing &&
      target &&
      target.mergeBase !== head &&
      warning(
        "other-branch",
        t`The branch starts from \`${from}\`, which has commits that \`${target.name}\` lacks. Switch to \`${target.name}\` first to leave them out.`,
      ),
  ];
  const branch = existing
    ? { name: existing.name, ...(existing.remote && { startPoint: existing.ref }) }
    : { name: branchNameFor(ticket, kind), startPoint: "HEAD" };
  return { branch, from, findings: findingsAmong(findings) };
}

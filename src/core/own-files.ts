import { isUnder, TICKETS_FOLDER } from "./paths";

/** The documents that we write, recognised by file name where possible and otherwise by default folder. */
const PLAN_FILES =
  /^(\.plan-ticket\.json|PLANS\.md|docs\/plans\/.+\.md|.+\/BRIEF\.md|.+\.tasks\.(md|json)|.+\/\d{4}-\d\d-\d\d-.+-plan\.md|docs\/specs\/.+-spec\.md|docs\/qa\/.+\.md)$/;

/** Whether a file is a ticket, a plan or our settings, rather than part of the work that is being planned. */
export function isOwnFile(path: string): boolean {
  return isUnder(TICKETS_FOLDER, path) || PLAN_FILES.test(path);
}

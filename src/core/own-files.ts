import { isUnder, TICKETS_FOLDER } from "./paths";

/** By their names where those tell, and otherwise by their usual folders. */
const PLAN_FILES =
  /^(\.plan-ticket\.json|PLANS\.md|docs\/plans\/.+\.md|.+\/BRIEF\.md|.+\.tasks\.(md|json)|.+\/\d{4}-\d\d-\d\d-.+-plan\.md|docs\/specs\/.+-spec\.md|docs\/qa\/.+\.md)$/;

/** Tickets and plans, which go along with the work but are no part of it. */
export function isOwnFile(path: string): boolean {
  return isUnder(TICKETS_FOLDER, path) || PLAN_FILES.test(path);
}

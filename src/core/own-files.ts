import { isUnder, TICKETS_FOLDER } from "./paths";

const PLAN_FILES =
  /^(\.plan-ticket\.json|PLANS\.md|docs\/plans\/.+\.(md|tasks\.json)|plan\/[^/]+\/(BRIEF|tasks\/[^/]+\.tasks)\.md)$/;

/** Tickets and plans, which go along with the work but are no part of it. */
export function isOwnFile(path: string): boolean {
  return isUnder(TICKETS_FOLDER, path) || PLAN_FILES.test(path);
}

import { reviewPlaybook } from "../playbooks/review";
import type { Context } from "./context";
import { drive } from "./drive";
import { runFor } from "./job";

export async function review(
  context: Context,
  id: string | undefined,
  { fresh }: { fresh?: boolean },
): Promise<number> {
  return drive(await runFor(context, reviewPlaybook, id, { isFresh: fresh }), context, {});
}

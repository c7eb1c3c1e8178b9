import {
  blockersOf,
  describeConflict,
  sidesOf,
  type Action,
  type Review,
  type RunState,
} from "../../app/view";
import { approvedChanges, hasEffect, isUpdate, labelOf } from "../../core/changes";
import { oneLine } from "../../core/markdown/document";
import { canKeepBoth, unresolved, type MergeConflict, type Resolution } from "../../core/merge/conflict";
import { diffOf, inform, plain } from "../output";
import { choose, chooseMany, promptText } from "../prompts";
import { rowOf } from "./report";

/** Asks what to do with a review. */
export async function nextActions(
  review: Review,
  { canRevise, language, revision }: RunState,
  { save, quit }: { save?: string; quit: string },
): Promise<Action[] | "quit"> {
  const settable = review.changes
    .filter((change) => "choices" in change)
    .filter(({ choices }) => choices.length > 1);
  const possible = review.changes.filter(hasEffect);
  const conflicts = unresolved(review).length > 0 ? unresolved(review) : review.conflicts;
  const choice = await choose("What next?", {
    ...(save && blockersOf(review).length === 0 && { save }),
    ...(review.outdated.length > 0 && { update: "Bring it up to date" }),
    ...(conflicts.length > 0 && { resolve: "Choose between the conflicting versions" }),
    ...(review.before !== undefined && { diff: "Show the difference from what is there now" }),
    ...(settable.length > 0 && { set: "Change a field" }),
    ...(possible.length > 1 && { tick: "Choose which changes to make" }),
    ...(canRevise && { revise: "Say what to revise" }),
    quit,
  });
  switch (choice) {
    case "save":
      return [{ type: "save" }];
    case "update":
      return [{ type: "retry" }];
    case "resolve": {
      const actions: Action[] = [];
      for (const conflict of conflicts) {
        actions.push({ type: "resolve", id: conflict.id, resolution: await resolutionOf(conflict) });
      }
      return actions;
    }
    case "revise":
      return [{ type: "revise", request: await promptText("What should change?", revision) }];
    case "tick": {
      const labels = possible.map(
        (change) => [change.id, rowOf(change, language).filter(Boolean).slice(0, 2).join(": ")] as const,
      );
      const ticked = await chooseMany(
        "Which changes?",
        labels,
        approvedChanges(review).map(({ id }) => id),
      );
      return possible.map(({ id }) => ({ type: "tick", id, isTicked: ticked.includes(id) }));
    }
    case "diff":
      inform(diffOf(review.before ?? "", review.text));
      return [];
    case "set": {
      const id = await choose(
        "Which one?",
        Object.fromEntries(
          settable.map((change) => [
            change.id,
            `${isUpdate(change) ? change.field : "project"} (${labelOf(change, change.to)})`,
          ]),
        ),
      );
      const choices = settable.find((change) => change.id === id)?.choices ?? [];
      const index = await choose(
        "To what?",
        Object.fromEntries(choices.map(({ label }, position) => [position, label])),
      );
      return [{ type: "setField", id, value: choices[Number(index)]?.value ?? null }];
    }
    case "quit":
      return "quit";
  }
}

function resolutionOf(conflict: MergeConflict): Promise<Resolution> {
  const sides = sidesOf(conflict);
  const label = (side: "current" | "incoming") => `${sides[side]}: ${oneLine(conflict[side]) || "(removed)"}`;
  return choose(plain(`${describeConflict(conflict)} Which stays?`), {
    current: label("current"),
    incoming: label("incoming"),
    ...(canKeepBoth(conflict) && { both: "Both" }),
  });
}

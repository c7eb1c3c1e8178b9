// Adjusts a proposed change for a value that the user chose, or that a colleague has set in the meantime.

import { isOwnUpdate, isUpdate, labelOf, type Change, type FieldChange } from "../../core/changes";
import { hashOf } from "../../core/hash";
import type { MergeConflict } from "../../core/merge/conflict";
import type { Draft } from "../../store/drafts";
import type { Tracker } from "../../trackers/tracker";
import type { JobContext } from "../job-context";

interface Adjusted {
  change: Change;
  conflict?: MergeConflict;
}

export function adjusted(change: Change, draft: Draft, job: JobContext, tracker: Tracker): Adjusted {
  const { reasons } = job.phrases;
  if (change.kind === "label" && change.isNew) {
    return { change: { ...change, reason: `${change.reason}. ${reasons.newLabel}` } };
  }
  if (!("choices" in change)) return { change };
  if (isUpdate(change) && change.field === "description") {
    const isOnlyReformatted = tracker.isSameText(String(change.from), String(change.to));
    return { change: isOnlyReformatted ? { ...change, to: change.from } : change };
  }
  const chosen = change.choices.find(({ value }) => value === draft.overrides[change.id]);
  // A value that the user chose does not depend on any other change, so `needs` is cleared.
  const wanted =
    chosen && chosen.value !== change.to
      ? { ...change, to: chosen.value, reason: reasons.yourChoice, needs: undefined }
      : change;
  if (!isOwnUpdate(wanted) || wanted.to === wanted.from) return { change: wanted };
  const seen = draft.seenFields?.[wanted.id];
  return seen === undefined || seen === wanted.from
    ? { change: wanted }
    : setMeanwhile(wanted, Boolean(chosen), job);
}

/** A value that a colleague has set meanwhile overrides a computed one, and conflicts with the user's. */
function setMeanwhile(
  change: FieldChange,
  isUserChoice: boolean,
  { phrases, resolutions }: JobContext,
): Adjusted {
  const [current, incoming] = [labelOf(change, change.to), labelOf(change, change.from)];
  const unchanged = { ...change, to: change.from, reason: phrases.reasons.setMeanwhile(current) };
  if (!isUserChoice) return { change: unchanged };
  const id = hashOf(JSON.stringify([change.field, change.to, change.from]), 6);
  const resolution = resolutions[id];
  return {
    change: resolution === "current" ? change : { ...unchanged, reason: phrases.reasons.alreadySet },
    conflict: { id, kind: "field", place: phrases.fields[change.field], current, incoming, resolution },
  };
}

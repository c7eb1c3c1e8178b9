// What the user must see before saving: outdated work, conflicts, and people's text that would be removed.

import { t } from "@vscode/l10n";
import { diffWordsWithSpace } from "diff";
import { useId, useMemo } from "react";
import { describeConflict, sidesOf, type Review } from "../../src/app/view";
import { approvedChanges, leavesTextOut } from "../../src/core/changes";
import { canKeepBoth, type MergeConflict, type Resolution } from "../../src/core/merge/conflict";
import { act } from "../host";
import { CodeSpans } from "../Markdown";
import { Message } from "../Messages";

/** Beyond this many changed words, marking them would take long and tell little. */
const MAX_DIFFERENCES = 300;

export function Attention({ review, isBusy }: { review: Review; isBusy: boolean }) {
  const { outdated, conflicts } = review;
  const removedText = (!leavesTextOut(review, approvedChanges(review)) && review.going) || [];
  return (
    <>
      {outdated.length > 0 && (
        <Message kind="warning">
          <CodeSpans text={outdated.join(" ")} />
        </Message>
      )}
      {conflicts.length > 0 && (
        <section className="conflicts" aria-label={t`Conflicts`}>
          <h2>{t`Conflicts`}</h2>
          {conflicts.map((conflict, index) => (
            <Conflict key={`${index} ${conflict.id}`} conflict={conflict} isBusy={isBusy} />
          ))}
        </section>
      )}
      {removedText.length > 0 && (
        <Message kind="warning">
          <figure className="going">
            <figcaption>{t`Saving removes this text from the ticket:`}</figcaption>
            <div tabIndex={0} role="group" aria-label={t`Text that goes`}>
              {removedText.join("\n\n")}
            </div>
          </figure>
        </Message>
      )}
    </>
  );
}

function Conflict({ conflict, isBusy }: { conflict: MergeConflict; isBusy: boolean }) {
  const { id, current, incoming, resolution } = conflict;
  const [sides, group] = [sidesOf(conflict), useId()];
  const words = useMemo(
    () => diffWordsWithSpace(current, incoming, { maxEditLength: MAX_DIFFERENCES }),
    [current, incoming],
  );
  const choice = (value: Resolution, name: string) => (
    <>
      <input
        type="radio"
        name={group}
        checked={resolution === value}
        disabled={isBusy}
        onChange={() => act({ type: "resolve", id, resolution: value })}
      />
      <strong>{name}</strong>
    </>
  );
  return (
    <fieldset className={resolution ? "conflict" : "conflict open"}>
      <legend>{describeConflict(conflict)}</legend>
      {(["current", "incoming"] as const).map((side) => (
        <label key={side} className="version">
          {choice(side, sides[side])}
          <span className="verbatim">
            {conflict[side] === "" && <em>{t`Removed`}</em>}
            {words
              ?.filter(({ added, removed }) => !(side === "current" ? added : removed))
              .map(({ added, removed, value }, index) =>
                added || removed ? <mark key={index}>{value}</mark> : value,
              ) ?? conflict[side]}
          </span>
        </label>
      ))}
      {canKeepBoth(conflict) && <label className="both">{choice("both", t`Keep both`)}</label>}
    </fieldset>
  );
}

import { t } from "@vscode/l10n";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import type { Review } from "../../src/app/view";
import { unresolved } from "../../src/core/merge/conflict";
import { Diff } from "../Diff";
import { act, recall, remember } from "../host";
import { useJob } from "../job";
import { Markdown } from "../Markdown";

interface DocumentProps {
  name: string;
  review: Review;
  isBusy: boolean;
}

export function Document({ name: first, review, isBusy }: DocumentProps) {
  const { text, before, canEdit } = review;
  const isDiff = useJob().screen.leadsWith === "diff";
  // Lock the editor while conflicts are open, since an edit would resolve them without the user choosing.
  const isLocked = isBusy || unresolved(review).length > 0;
  const tabs = [first, ...(before === undefined ? [] : [t`Diff`]), ...(canEdit ? [t`Edit`] : [])];
  const [chosen, setTab] = useState(recall().tab);
  const tab = tabs.find((name) => name === chosen) ?? (isDiff ? t`Diff` : first);
  const select = (name: string) => {
    setTab(name);
    remember({ tab: name });
  };
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
    if (step) currentTarget.querySelectorAll("button")[(tabs.indexOf(tab) + step) % tabs.length]?.focus();
  };
  return (
    <section aria-label={t`The ${first.toLowerCase()}`}>
      <div role="tablist" onKeyDown={onKeyDown}>
        {tabs.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onFocus={() => select(name)}
            onClick={() => select(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={tab}>
        {tab === first && <Markdown text={text} />}
        {tab === t`Diff` && <Diff label={t`Against what is there now`} before={before ?? ""} after={text} />}
        {tab === t`Edit` && <Editor name={first.toLowerCase()} text={text} isLocked={isLocked} />}
      </div>
    </section>
  );
}

/**
 * An uncontrolled textarea: the host echoes each edit back with a delay, and setting the value then would
 * break IME composition, as in Korean.
 */
function Editor({ name, text, isLocked }: { name: string; text: string; isLocked: boolean }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const awaitingEcho = useRef<string[]>([]);
  useEffect(() => {
    const index = awaitingEcho.current.indexOf(text);
    awaitingEcho.current = index < 0 ? [] : awaitingEcho.current.slice(index + 1);
    // Text that is not an echo of our own edit came from a merge. Show it, or the next key would undo it.
    if (area.current && index < 0) area.current.value = text;
  }, [text]);
  const edit = (typed: string) => {
    awaitingEcho.current.push(typed);
    act({ type: "editText", text: typed });
  };
  return (
    <textarea
      ref={area}
      className="editor"
      aria-label={t`The ${name}'s Markdown`}
      spellCheck={false}
      readOnly={isLocked}
      onChange={({ target }) => edit(target.value)}
    />
  );
}

import { t } from "@vscode/l10n";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import type { Review } from "../../src/pipeline/state";
import { Diff } from "../Diff";
import { act, recall, remember } from "../host";
import { Markdown } from "../Markdown";

interface DocumentProps {
  name: string;
  review: Review;
  isBusy: boolean;
}

export function Document({ name: first, review: { text, before, canEdit, isDiff }, isBusy }: DocumentProps) {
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
        {tab === t`Edit` && <Editor name={first.toLowerCase()} text={text} isBusy={isBusy} />}
      </div>
    </section>
  );
}

/** Uncontrolled: the host's echo lags behind the keys, and setting the value would split a Korean syllable. */
function Editor({ name, text, isBusy }: { name: string; text: string; isBusy: boolean }) {
  const area = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    if (area.current && area.current !== document.activeElement) area.current.value = text;
  }, [text]);
  return (
    <textarea
      ref={area}
      className="editor"
      aria-label={t`The ${name}'s Markdown`}
      spellCheck={false}
      readOnly={isBusy}
      onChange={({ target }) => act({ type: "editText", text: target.value })}
    />
  );
}

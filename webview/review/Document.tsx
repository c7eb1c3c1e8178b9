import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import { Diff } from "../Diff";
import { act, recall, remember } from "../host";
import { Markdown } from "../Markdown";

const TABS = ["Plan", "Diff", "Edit"];

interface DocumentProps {
  text: string;
  /** The ticket's description as it stands. */
  present: string;
  isBusy: boolean;
}

export function Document({ text, present, isBusy }: DocumentProps) {
  const [tab, setTab] = useState(recall().tab ?? "Plan");
  const select = (name: string) => {
    setTab(name);
    remember({ tab: name });
  };
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[key];
    if (step) currentTarget.querySelectorAll("button")[(TABS.indexOf(tab) + step) % TABS.length]?.focus();
  };
  return (
    <section aria-label="The plan">
      <div role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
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
        {tab === "Plan" && <Markdown text={text} />}
        {tab === "Diff" && <Diff label="Against the present description" before={present} after={text} />}
        {tab === "Edit" && <Editor text={text} isBusy={isBusy} />}
      </div>
    </section>
  );
}

/** Uncontrolled: the host's echo lags behind the keys, and setting the value would split a Korean syllable. */
function Editor({ text, isBusy }: { text: string; isBusy: boolean }) {
  const area = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    if (area.current && area.current !== document.activeElement) area.current.value = text;
  }, [text]);
  return (
    <textarea
      ref={area}
      className="editor"
      aria-label="The plan's Markdown"
      spellCheck={false}
      readOnly={isBusy}
      onChange={({ target }) => act({ type: "editText", text: target.value })}
    />
  );
}

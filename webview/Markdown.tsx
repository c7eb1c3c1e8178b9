import { t } from "@vscode/l10n";
import { createContext, memo, useContext, type ReactNode } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import { looksLikePath } from "../src/core/file-roles";
import { parseMarkdown } from "../src/core/markdown/parse";
import { LinkButton } from "./controls";
import { send } from "./host";

/** Uses the same Markdown parser as the checks, since no input can make that one hang. */
const PLUGINS = [
  function (this: { parser?: unknown }) {
    this.parser = (text: string) => parseMarkdown(text);
  },
];

const IsInLink = createContext(false);

/** Paths and images are also rendered as links, so links can nest. Only the outermost is clickable. */
function Link({ onClick, children }: { onClick: () => void; children: ReactNode }) {
  if (useContext(IsInLink)) return children;
  return (
    <LinkButton onClick={onClick}>
      <IsInLink.Provider value>{children}</IsInLink.Provider>
    </LinkButton>
  );
}

// Raw HTML is shown as text, and an image as a link: loading it would tell its host who is reading.
const COMPONENTS: Components = {
  a: ({ href, children }) =>
    href ? <Link onClick={() => send({ type: "openLink", url: href })}>{children}</Link> : <>{children}</>,
  img: ({ src, alt }) => (
    <Link onClick={() => send({ type: "openLink", url: String(src) })}>
      [{alt ? t`Image: ${alt}` : t`Image`}]
    </Link>
  ),
  input: ({ checked }) => (
    <input type="checkbox" checked={checked} disabled aria-label={checked ? t`Done` : t`Not done`} />
  ),
  pre: ({ children, node }) =>
    node?.children.some(
      (code) => code.type === "element" && String(code.properties.className) === "language-mermaid",
    ) ? (
      <details>
        <summary>{t`Diagram, as Mermaid`}</summary>
        <pre>{children}</pre>
      </details>
    ) : (
      <pre>{children}</pre>
    ),
  code({ children }) {
    const [, path, line = "1"] =
      /^([^\s:*]+)(?::(\d+)(?:-\d+)?)?$/.exec(typeof children === "string" ? children : "") ?? [];
    if (!path || !looksLikePath(path)) {
      return <code>{children}</code>;
    }
    return (
      <Link onClick={() => send({ type: "openFile", path, line: Math.max(1, Number(line)) })}>
        <code>{children}</code>
      </Link>
    );
  },
};

export const Markdown = memo(function Markdown({ text }: { text: string }) {
  return (
    <div className="markdown">
      <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
        {text}
      </ReactMarkdown>
    </div>
  );
});

/** One line in which only backticks mean anything, such as a reason or a finding. */
export function CodeSpans({ text }: { text: string }) {
  return text.split("`").map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}

// Jira's rich text, as its editor writes it.

export const text = (words, ...marks) => ({ type: "text", text: words, ...(marks.length > 0 && { marks }) });
export const node = (type, attrs, ...content) => ({
  type,
  ...(attrs && { attrs }),
  ...(content.length > 0 && {
    content: content.map((child) => (typeof child === "string" ? text(child) : child)),
  }),
});
export const paragraph = (...content) => node("paragraph", undefined, ...content);
export const doc = (...content) => ({ version: 1, ...node("doc", undefined, ...content) });

export const MENTION = node("mention", { id: "712020:4d6961", text: "@Mia" });
export const PICTURE = node(
  "mediaSingle",
  { layout: "center" },
  node("media", { id: "f-1", type: "file", collection: "", alt: "receipt.png", width: 300 }),
);
export const PANEL = node(
  "panel",
  { panelType: "warning" },
  node("heading", { level: 2 }, "Plan"),
  paragraph("Refunds need ", MENTION, "."),
);

/** A description with much that Markdown has no form for, and a section that a plan adds to. */
export const richDescription = () =>
  doc(
    paragraph(),
    paragraph(
      "The late fee is ",
      text("too high", { type: "textColor", attrs: { color: "#ff5630" } }),
      node("hardBreak"),
      node("hardBreak"),
      "since ",
      node("date", { timestamp: "1766188800000" }),
    ),
    PANEL,
    PICTURE,
    paragraph(),
    node("heading", { level: 2 }, "Goals"),
    node(
      "taskList",
      { localId: "l" },
      node(
        "taskItem",
        { localId: "t", state: "DONE" },
        "Ask ",
        MENTION,
        " ",
        node("status", { text: "URGENT", color: "red" }),
      ),
    ),
    node("heading", { level: 2 }, "Notes"),
    node(
      "bulletList",
      undefined,
      node(
        "listItem",
        undefined,
        paragraph(
          text("Old", { type: "underline" }),
          " ",
          node("inlineCard", { url: "https://example.com/a_b" }),
        ),
        PICTURE,
      ),
    ),
    node("expand", { title: "Logs" }, node("codeBlock", { language: "text" }, "fee=4100")),
  );

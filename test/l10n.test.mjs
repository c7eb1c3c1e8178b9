import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { root } from "../scripts/lib/setup.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const sorted = (items) => [...new Set(items)].sort();

/** Each t`…` of a file, as the key that `@vscode/l10n` looks up. */
function messagesIn(path) {
  const messages = [];
  const visit = (node) => {
    if (ts.isTaggedTemplateExpression(node) && node.tag.text === "t") {
      const { head = node.template, templateSpans = [] } = node.template;
      messages.push(
        head.text + templateSpans.map(({ literal }, index) => `{${index}}${literal.text}`).join(""),
      );
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest));
  return messages;
}

describe("Korean", () => {
  const [messages, manifest, english] = [
    "l10n/bundle.l10n.ko.json",
    "package.nls.ko.json",
    "package.nls.json",
  ].map((path) => JSON.parse(read(path)));

  it("has every message of the source, and no other", () => {
    const files = ["src", "webview"].flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
    );
    expect(sorted(Object.keys(messages))).toEqual(
      sorted(files.filter((path) => /\.tsx?$/.test(path)).flatMap(messagesIn)),
    );
  });

  it("has every text of the manifest", () => {
    const used = sorted(read("package.json").match(/(?<="%)[\w.]+(?=%")/g));
    expect([sorted(Object.keys(english)), sorted(Object.keys(manifest))]).toEqual([used, used]);
  });

  it("keeps each placeholder and each link", () => {
    const marksOf = (text) => String(sorted(text.match(/\{\w+\}|command:[\w.]+/g)));
    const pairs = [
      ...Object.entries(messages),
      ...Object.keys(english).map((key) => [english[key], manifest[key]]),
    ];
    expect(pairs.filter(([source, translation]) => marksOf(source) !== marksOf(translation))).toEqual([]);
  });
});

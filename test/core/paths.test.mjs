import { expect, it } from "vitest";
import { extensionOf, foldersAbove, sharedDepth } from "../../src/core/paths";

it.for([
  ["a/b.test.JS", ".js"],
  ["a.b/Makefile", ""],
  ["a/.env", ""],
  [".eslintrc.js", ".js"],
  ["a.", ""],
])("the extension of %s is %j", ([path, extension]) => expect(extensionOf(path)).toBe(extension));

it("walks and compares folders by whole names", () => {
  expect(foldersAbove("a/b/c.js")).toEqual(["a/b", "a", ""]);
  expect(sharedDepth("a/web/c.js", "a/website/c.js")).toBe(1);
});

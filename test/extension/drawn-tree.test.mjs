import { expect, it } from "vitest";
import { DrawnTree } from "../../src/extension/sidebar/drawn-tree";

/** Draws the folders `a` and `b`, lets `change` alter their rows, and says what must be redrawn. */
function redrawnAfter(change) {
  const folders = {
    a: [
      { id: "a1", title: "One" },
      { id: "a2", title: "Two" },
    ],
    b: [{ id: "b1", title: "Three" }],
  };
  const childrenOf = (parent) =>
    structuredClone(parent ? (folders[parent.id] ?? []) : Object.keys(folders).map((id) => ({ id })));
  const tree = new DrawnTree(childrenOf, JSON.stringify);
  const drawn = tree.draw(undefined).flatMap((folder) => [folder, ...tree.draw(folder)]);
  change(folders);
  // The editor knows a row by its identity.
  return tree.update().map((row) => row && drawn.find((other) => other === row));
}

it.for([
  ["nothing if nothing has changed", () => {}, []],
  ["only a row that has changed", ({ a }) => (a[1].title = "New"), [{ id: "a2", title: "New" }]],
  ["only the folder that has gained a row", ({ b }) => b.push({ id: "b2" }), [{ id: "b" }]],
  ["a folder whose rows have changed places", ({ a }) => a.reverse(), [{ id: "a" }]],
  ["all if a folder has gone", (folders) => delete folders.a, [undefined]],
])("the sidebar redraws %s", ([, change, expected]) => {
  expect(redrawnAfter(change)).toEqual(expected);
});

// @vitest-environment happy-dom
import mermaid from "mermaid";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { mermaidOf, wavesOf, withoutImplied } from "../../src/core/graph";

it.for(["plan-document", "milestone", "architecture"])(
  "Mermaid parses the diagram in the %s",
  async (name) => {
    const [, diagram] = /```mermaid\n([^]*?)```/.exec(
      readFileSync(`test/playbooks/snapshots/${name}.md`, "utf8"),
    );
    await expect(mermaid.parse(diagram)).resolves.toMatchObject({ diagramType: "flowchart-v2" });
  },
);

it("any name stays a label", async () => {
  const names = [
    'a"] --> x["b',
    "end",
    "`md`",
    "%% no",
    "<b>x</b>",
    "a;\nclick n0",
    "연체료 (상한)",
    "",
    "\\",
    "%%{init: {}}%%",
    "direction TB",
  ];
  const text = mermaidOf(names, [[0, 1]]);
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  expect([db.getVertices().size, db.getEdges().length]).toEqual([names.length, 1]);
  await expect(mermaid.parse(`${text}\n  n0["a"b"]`)).rejects.toThrow();
});

it("waves hold what can be done at the same time", () =>
  expect(wavesOf([[], [0], [], [1, 2]].map((after) => ({ after })))).toEqual([[0, 2], [1], [3]]));

it("an arrow that others imply is dropped", () =>
  expect(
    withoutImplied([
      [0, 2],
      [0, 1],
      [1, 2],
    ]),
  ).toEqual([
    [0, 1],
    [1, 2],
  ]));

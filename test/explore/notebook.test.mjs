import { expect, it } from "vitest";
import { diskSource } from "../../src/explore/disk-source";
import { evidenceFor } from "../../src/explore/evidence-for";
import { Repository } from "../../src/explore/repository";
import { plainFolder } from "../support/folders.mjs";
import { ranked } from "../support/ranking.mjs";
import { call } from "../support/services.mjs";

const cells = [
  { cell_type: "markdown", source: ["Monthly churn\n", "by branch"] },
  {
    cell_type: "code",
    outputs: [{ data: { "image/png": "A".repeat(2 ** 21), "text/plain": ["zeppelin"] } }],
    source: ["def churn_rate(members):\n", '    return members["left"].mean()'],
  },
];
const notebook = JSON.stringify({ cells, nbformat: 4 }, null, 1);
const open = (project) => Repository.open(diskSource(project.root), call.signal);

it("is searched by its cells, however large its plots, with the lines of the file", async () => {
  const project = plainFolder({
    "churn.ipynb": notebook,
    ".ipynb_checkpoints/churn-checkpoint.ipynb": notebook,
  });
  const start = notebook.split("\n").findIndex((line) => line.includes("def churn_rate")) + 1;
  expect(await ranked(project, "churn_rate is too high")).toMatchObject([
    { path: "churn.ipynb", definitions: [{ name: "churn_rate", start, end: start + 1 }] },
  ]);
  expect(await ranked(project, "zeppelin")).toEqual([]);
});

it.for([
  ["as Jupyter writes it", notebook],
  [
    "on one line",
    JSON.stringify({ cells: cells.map((cell) => ({ ...cell, source: cell.source.join("") })) }),
  ],
  ["with CRLF and a byte order mark", `\ufeff${notebook.replaceAll("\n", "\r\n")}`],
])("is read as a script, without its outputs, %s", async ([, text]) => {
  const project = plainFolder({ "churn.ipynb": text });
  const repository = await open(project);
  const ticket = { title: "Churn", body: "" };
  const { files } = await evidenceFor(repository, ticket, await ranked(project, "Churn"), []);
  for (const script of [await repository.read("churn.ipynb"), files[0].text]) {
    expect(script.split("\n").filter(Boolean)).toEqual([
      "# Monthly churn",
      "# by branch",
      "def churn_rate(members):",
      '    return members["left"].mean()',
    ]);
  }
});

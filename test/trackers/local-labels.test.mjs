import { expect, it } from "vitest";
import { withLabel, withoutLabel } from "../../src/trackers/local/labels";
import { parseTicketFile } from "../../src/trackers/local/ticket-file";

const LABEL = "state:review-ready";

it.each([
  ["no front matter", "# Title\n\nText\n"],
  ["no labels", "---\ntitle: A # why\n---\nText\n"],
  ["an empty list", "---\nlabels: []\ntitle: A\n---\n"],
  ["a flow list", "---\nLabels: [ bug, 'ui' ] # ours\ntitle: A\n---\n"],
  ["a block list", "---\r\nlabels:\r\n    - bug # old\r\ntitle: A\r\n---\r\n"],
  ["tags in TOML", '+++\ntags = ["a, b", "c"] # ours\n+++\n# A\n'],
  ["tags in JSON", '{\n  "title": "A",\n  "tags": ["a"]\n}\n'],
  ["a list over several lines", "---\nlabels: [\n  bug, # old\n  needs info\n]\n---\n# A\n"],
  ["a list at the margin", "---\ntags:\n- bug\ntitle: A\n---\n"],
  ["an odd field beside them", "---\nlabels: []\nassignee: @mia\n---\n# A\n"],
  ["another tool's keys", "---\nstatus: open\ndeps: []\n---\n# A\n"],
  ["words with commas", "---\nlabels: bug, ui\n---\n# A\n"],
])("a label is added to a ticket with %s, and removed without a trace", (_, text) => {
  const before = parseTicketFile(text);
  const labelled = withLabel(text, LABEL);
  expect(parseTicketFile(labelled)).toEqual({ ...before, labels: [...before.labels, LABEL] });
  expect(withLabel(labelled, LABEL.toUpperCase())).toBe(labelled);
  expect(withoutLabel(labelled, LABEL)).toBe(text);
});

it("a label is removed from among others", () => {
  expect(withoutLabel(`---\nlabels: [${LABEL}, a]\n---\n`, LABEL)).toBe("---\nlabels: [a]\n---\n");
});

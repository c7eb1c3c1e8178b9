import { setImmediate as breathe } from "node:timers/promises";
import { parseMarkdown } from "../core/markdown/parse";
import { printMarkdown } from "../core/markdown/syntax";
import "./panel";

const SAMPLES = ["Text.", "## Heading", "- [ ] **G1** `code`", "1. One\n   - Two", "> [Link](https://a.b)"];

/** Loads the pipeline, and runs the parser a little at a time: its first use, all at once, would hold the host. */
export async function warmUp(): Promise<void> {
  for (const sample of SAMPLES) {
    const { children } = await breathe(parseMarkdown(sample));
    await breathe(printMarkdown(children));
  }
}

// Each generated block sits between two Markdown comment lines, the first of which holds its fingerprint.
// Everything else on the page was written by people.

import { fingerprintOfText } from "../../core/fingerprints";
import { sectionName } from "../../core/markdown/sections";

export interface Block {
  name: string;
  /** The section to add the block to, if the page lacks the block. Undefined means the top of the page. */
  heading?: string;
  /** Undefined leaves the block as it is. */
  text: string | undefined;
}

const BLOCK = /^\[\/\/\]: # \(plan-ticket-v1 (\S+) (\w+)\)\n([^]*?)^\[\/\/\]: # \(end of \1\)$/gm;

export function blockIn(page: string, name: string): string | undefined {
  return [...page.matchAll(BLOCK)].find((match) => match[1] === name)?.[3]?.trim();
}

/** Replaces generated blocks and adds missing ones. An edited block is kept and listed in `spared`. */
export function withBlocks(page: string, blocks: Block[]): { text: string; spared: string[] } {
  const spared: string[] = [];
  let text = page.replace(BLOCK, (whole, name: string, fingerprint: string, body: string) => {
    const wanted = blocks.find((block) => block.name === name)?.text;
    if (wanted === undefined || fingerprintOf(wanted) === fingerprint) return whole;
    if (fingerprintOf(body) === fingerprint) return printBlock(name, wanted);
    spared.push(name);
    return whole;
  });
  for (const { name, heading, text: body } of blocks) {
    if (body && blockIn(text, name) === undefined) {
      text = withBlockAdded(text, heading, printBlock(name, body));
    }
  }
  return { text, spared };
}

/** Adds the block at the end of its section, creating the section if needed. */
function withBlockAdded(page: string, heading: string | undefined, block: string): string {
  const headings = [
    ...page.replace(/^(```|~~~)[^]*?^\1/gm, (code) => " ".repeat(code.length)).matchAll(/^## (.*)/gm),
  ];
  const sectionIndex = headings.findIndex(
    ([, title = ""]) => sectionName(title) === sectionName(heading ?? ""),
  );
  if (heading !== undefined && sectionIndex < 0) return `${page.trimEnd()}\n\n## ${heading}\n\n${block}`;
  const end = headings[sectionIndex + 1]?.index ?? page.length;
  return `${page.slice(0, end).trimEnd()}\n\n${block}\n\n${page.slice(end)}`.trimEnd();
}

function printBlock(name: string, text: string): string {
  return `[//]: # (plan-ticket-v1 ${name} ${fingerprintOf(text)})\n\n${text}\n\n[//]: # (end of ${name})`;
}

/** Ignores whitespace and hyphens, since a formatter may change spacing and the separator rows of tables. */
function fingerprintOf(text: string): string {
  return fingerprintOfText(text.replace(/[\s-]/g, ""));
}

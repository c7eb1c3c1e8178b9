// Our text in a page stands between two invisible lines, the first with its fingerprint. All else is people's.

import { fingerprintOfText } from "../../core/fingerprints";
import { sectionName } from "../../core/markdown/sections";

export interface Block {
  name: string;
  /** The section that a page which lacks the block gets it under. None for the top. */
  heading?: string;
  /** Undefined leaves the block as it is. */
  text: string | undefined;
}

const BLOCK = /^\[\/\/\]: # \(plan-ticket-v1 (\S+) (\w+)\)\n([^]*?)^\[\/\/\]: # \(end of \1\)$/gm;

export function blockIn(page: string, name: string): string | undefined {
  return [...page.matchAll(BLOCK)].find((match) => match[1] === name)?.[3]?.trim();
}

/** Replaces our blocks and adds those that are missing. One that someone has edited stays, and is named. */
export function withBlocks(page: string, blocks: Block[]): { text: string; spared: string[] } {
  const spared: string[] = [];
  let text = page.replace(BLOCK, (whole, name: string, fingerprint: string, body: string) => {
    const wanted = blocks.find((block) => block.name === name)?.text;
    if (wanted === undefined || fingerprintOf(wanted) === fingerprint) return whole;
    if (fingerprintOf(body) === fingerprint) return printed(name, wanted);
    spared.push(name);
    return whole;
  });
  for (const { name, heading, text: body } of blocks) {
    if (body && blockIn(text, name) === undefined) text = withBlockAdded(text, heading, printed(name, body));
  }
  return { text, spared };
}

/** At the end of its section, which is made if it must be. */
function withBlockAdded(page: string, heading: string | undefined, block: string): string {
  const headings = [
    ...page.replace(/^(```|~~~)[^]*?^\1/gm, (code) => " ".repeat(code.length)).matchAll(/^## (.*)/gm),
  ];
  const own = headings.findIndex(([, title = ""]) => sectionName(title) === sectionName(heading ?? ""));
  if (heading !== undefined && own < 0) return `${page.trimEnd()}\n\n## ${heading}\n\n${block}`;
  const end = headings[own + 1]?.index ?? page.length;
  return `${page.slice(0, end).trimEnd()}\n\n${block}\n\n${page.slice(end)}`.trimEnd();
}

function printed(name: string, text: string): string {
  return `[//]: # (plan-ticket-v1 ${name} ${fingerprintOf(text)})\n\n${text}\n\n[//]: # (end of ${name})`;
}

/** Of all but spacing and tables' rules, which a formatter may change. */
function fingerprintOf(text: string): string {
  return fingerprintOfText(text.replace(/[\s-]/g, ""));
}

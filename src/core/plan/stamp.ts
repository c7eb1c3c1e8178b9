import type { Nodes, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { codeSpan, gistOf } from "../markdown/syntax";
import { ALL_PHRASES, type Phrases } from "../phrases";

const FORMAT = "v1";
const FINGERPRINT_LENGTH = 4;

/**
 * A plan's last line. Trackers may strip HTML comments, so the stamp is visible text. Its
 * fingerprints tell our text from a person's, on any machine, when the ticket is planned again.
 */
export interface Stamp {
  commit: string | undefined;
  isDraft: boolean;
  fingerprints: string[];
}

export function printStamp({ commit, isDraft, fingerprints }: Stamp, { stamp }: Phrases): string {
  const seal = codeSpan(`${FORMAT}:${fingerprints.join("")}`);
  const base = commit ? `${stamp.commit} ${codeSpan(commit)}` : stamp.noCommit;
  return `${isDraft ? stamp.draft : stamp.plan} ${seal} · ${base}`;
}

export function readStamp(block: RootContent): Stamp | undefined {
  if (block.type !== "paragraph") return undefined;
  const [lead, seal, , commit] = block.children;
  if (lead?.type !== "text" || seal?.type !== "inlineCode" || !seal.value.startsWith(`${FORMAT}:`)) {
    return undefined;
  }
  const wording = ALL_PHRASES.find(({ stamp }) => [stamp.plan, stamp.draft].includes(lead.value.trim()));
  if (!wording) return undefined;
  return {
    commit: commit?.type === "inlineCode" ? toString(commit) : undefined,
    isDraft: lead.value.trim() === wording.stamp.draft,
    fingerprints:
      seal.value.slice(FORMAT.length + 1).match(new RegExp(`.{${FINGERPRINT_LENGTH}}`, "g")) ?? [],
  };
}

/** FNV-1a of a block's words. It is part of the stored format, so it can never change. */
export function fingerprintOf(node: Nodes): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(gistOf(node))) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36).padStart(FINGERPRINT_LENGTH, "0").slice(-FINGERPRINT_LENGTH);
}

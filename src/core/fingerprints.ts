// Version 1 fingerprints. They are stored in sub-tickets, specifications and older plans, so the algorithm
// must never change.

import type { Nodes } from "mdast";
import { hashesIn, hashOf } from "./hash";
import { annotationsOf } from "./markdown/compare";
import { compactTextOf } from "./markdown/syntax";

const LENGTH = 4;

export function fingerprintOf(node: Nodes): string {
  return fingerprintOfText(compactTextOf(node) + annotationsOf(node));
}

export function fingerprintOfText(text: string): string {
  return hashOf(text, LENGTH);
}

export function fingerprintsIn(seal: string): string[] {
  return hashesIn(seal, LENGTH);
}

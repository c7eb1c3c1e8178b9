// secretlint's rules for the tokens of particular services. Its engine is asynchronous, so we call them ourselves.

import { rules } from "@secretlint/secretlint-rule-preset-recommend";
import { MASK } from "./mask";

interface Rule {
  meta: { id: string; type: string };
  create(
    context: {
      createTranslator: () => () => undefined;
      report: (found: { range: [number, number] }) => void;
    },
    options: object,
  ): { file(source: { content: string }): void };
}

/** `gcp` reads files. The others report more or less than the secret itself, such as a whole URL with its host. */
const LEFT_OUT = /-rule-(gcp|aws|privatekey|basicauth|database-connection-string)$/;
const SCANNERS = (rules as unknown as Rule[]).filter(
  ({ meta }) => meta.type === "scanner" && !LEFT_OUT.test(meta.id),
);

/** Each rule reads all that it is given, so they get only the words that are long enough to be a token. */
const LONG_WORD = /\\[nrt]|(?:(?<![\w.:+/=-])|(?<=\\[nrt]))[\w.:+/=-]{24,}/g;

export function maskByRuleSet(text: string): string {
  const content = (text.match(LONG_WORD) ?? []).join("\n");
  if (!content) return text;
  const tokens = new Set<string>();
  const context = {
    createTranslator: () => () => undefined,
    report: ({ range }: { range: [number, number] }) => void tokens.add(content.slice(...range)),
  };
  for (const scanner of SCANNERS) scanner.create(context, {}).file({ content });
  return [...tokens].reduce((masked, token) => masked.replaceAll(token, MASK), text);
}

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { Definition } from "../../core/definition";
import { extensionOf } from "../../core/paths";

const { Class, Constructor, Enum, Function, Interface, Method, Module, Struct } = vscode.SymbolKind;
const TYPES = [Class, Enum, Interface, Module, Struct];
const DEFINITIONS = [...TYPES, Constructor, Function, Method];

/** Kept short: a language server can take a minute to start, and our own parser's symbols are available. */
const TIMEOUT_MS = 300;

/** Each command and file extension whose provider timed out and has still not answered. */
const timedOut = new Set<string>();

/** The definitions that the editor's symbol providers know of. None if they are not ready. */
export async function editorSymbols(uri: vscode.Uri): Promise<Definition[]> {
  return flatten(await askProviders<vscode.DocumentSymbol>("vscode.executeDocumentSymbolProvider", uri));
}

/** The places that the editor's reference providers know of. None if they are not ready. */
export function editorReferences(uri: vscode.Uri, position: vscode.Position): Promise<vscode.Location[]> {
  return askProviders("vscode.executeReferenceProvider", uri, position);
}

async function askProviders<Item>(command: string, uri: vscode.Uri, ...more: unknown[]): Promise<Item[]> {
  const extension = extensionOf(uri.path);
  // Asking would start a language server, so ask only if an open file of this type has started it already.
  const isInUse = vscode.workspace.textDocuments.some(
    (document) => extensionOf(document.uri.path) === extension,
  );
  const key = `${command} ${extension}`;
  if (!isInUse || timedOut.has(key)) return [];
  const asking = vscode.commands.executeCommand<Item[] | undefined>(command, uri, ...more).then(
    (items = []) => items,
    () => [],
  );
  const items = await Promise.race([asking, sleep(TIMEOUT_MS, undefined)]);
  if (items) return items;
  timedOut.add(key);
  void asking.then(() => timedOut.delete(key));
  return [];
}

/** Providers also list callbacks and headings, under names such as `map() callback`, which are no use in a plan. */
function flatten(symbols: vscode.DocumentSymbol[], owner?: string): Definition[] {
  return symbols.flatMap(({ name: label, kind, range, children }) => {
    const name = /^([\p{L}_$][\p{L}\p{N}_$]*)(\(.*\)|<.*>|\/\d+)?$/u.exec(label)?.[1];
    const isDefinition = name !== undefined && DEFINITIONS.includes(kind);
    return [
      ...(isDefinition
        ? [{ name, ...(owner && { owner }), start: range.start.line + 1, end: range.end.line + 1 }]
        : []),
      ...flatten(children, TYPES.includes(kind) ? name : undefined),
    ];
  });
}

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { Definition } from "../../core/definition";
import { extensionOf } from "../../core/paths";

const { Class, Constructor, Enum, Function, Interface, Method, Module, Struct } = vscode.SymbolKind;
const TYPES = [Class, Enum, Interface, Module, Struct];
const DEFINITIONS = [...TYPES, Constructor, Function, Method];

/** A language server that is still starting may take a minute, and the parser has already answered. */
const PATIENCE_MS = 300;

/** The extensions of the files whose provider still owes an answer that we gave up on. */
const late = new Set<string>();

/** The definitions that the editor's symbol providers know of. None if they are not ready. */
export async function editorSymbols(uri: vscode.Uri): Promise<Definition[]> {
  const extension = extensionOf(uri.path);
  // Asking would start a language server, which is not ours to do. An open file of the kind has done so already.
  const isInUse = vscode.workspace.textDocuments.some(
    (document) => extensionOf(document.uri.path) === extension,
  );
  if (!isInUse || late.has(extension)) return [];
  const asking = vscode.commands
    .executeCommand<vscode.DocumentSymbol[] | undefined>("vscode.executeDocumentSymbolProvider", uri)
    .then(
      (symbols = []) => symbols,
      () => [],
    );
  const symbols = await Promise.race([asking, sleep(PATIENCE_MS, undefined)]);
  if (symbols) return flatten(symbols);
  late.add(extension);
  void asking.then(() => late.delete(extension));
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

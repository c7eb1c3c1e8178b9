import { relative, sep } from "node:path";
import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { decodeLoosely } from "../../core/encoding";
import { threadedIndex } from "../../explore/code-index/threaded-index";
import { diskFiles } from "../../explore/disk-files";
import type { FileSource } from "../../explore/source";
import { editorReferences, editorSymbols } from "./editor-symbols";
import { findRipgrep } from "./ripgrep";
import { listByRipgrep, type RipgrepListing } from "./ripgrep-listing";

interface Options {
  /** Where the index is kept between runs. */
  home?: string;
  /** The path of ripgrep, or null to work without it. */
  ripgrep?: string | null;
  /** The folder of our bundles. */
  dist?: string;
}

export function pathIn(root: string, uri: vscode.Uri): string {
  return relative(root, uri.fsPath).split(sep).join("/");
}

/** The workspace as the user sees it: without ignored or excluded files, and with unsaved edits. */
export function workspaceSource(
  root: string,
  { home, ripgrep = findRipgrep(vscode.env.appRoot), dist = __dirname }: Options = {},
): FileSource {
  const folder = vscode.Uri.file(root);
  const disk = diskFiles(root);
  let listing: RipgrepListing | undefined;
  const index = threadedIndex({ root, home, owner: "editor", dist });
  const pathOf = (uri: vscode.Uri) => pathIn(root, uri);
  const unsaved = () =>
    vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && uri.scheme === "file");

  const unsavedTexts = () => new Map(unsaved().map((document) => [pathOf(document.uri), document.getText()]));

  /** `findFiles` applies only the exclude settings, and the disk listing only ignore files, so use both. */
  const listWithoutRipgrep = async (signal: AbortSignal) => {
    const excluded = `{${excludedGlobs(folder).join(",")}}`;
    const [found, notIgnored] = await Promise.all([
      vscode.workspace.findFiles(new vscode.RelativePattern(folder, "**"), excluded),
      disk.list(signal),
    ]);
    const visible = new Set(found.map(pathOf));
    return notIgnored.filter((path) => visible.has(path));
  };

  return {
    root,
    engine: ripgrep ? t`the editor's ripgrep` : disk.engine,
    async list(signal) {
      listing = ripgrep ? await listByRipgrep(ripgrep, root, excludedGlobs(folder), signal) : undefined;
      return listing?.files ?? listWithoutRipgrep(signal);
    },
    layout: () => listing?.layout ?? disk.layout(),
    index: {
      ...index,
      rank: (request, signal, onInterim) =>
        index.rank({ ...request, unsaved: unsavedTexts() }, signal, onInterim),
      collect: (request, signal) => index.collect({ ...request, unsaved: unsavedTexts() }, signal),
    },
    symbolsIn: (path) => editorSymbols(vscode.Uri.joinPath(folder, path)),
    async referencesTo(path, line, column) {
      const found = await editorReferences(
        vscode.Uri.joinPath(folder, path),
        new vscode.Position(line - 1, column - 1),
      );
      return found.map(({ uri, range }) => ({ path: pathOf(uri), line: range.start.line + 1 }));
    },
    async read(path) {
      const document = unsaved().find(({ uri }) => pathOf(uri) === path);
      return (
        document?.getText() ??
        decodeLoosely(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, path)))
      );
    },
    async search(words, signal, options) {
      const found = await (listing ?? disk).search(words, signal, options);
      return found && [...found, ...unsaved().map(({ uri }) => pathOf(uri))];
    },
  };
}

function excludedGlobs(folder: vscode.Uri): string[] {
  const globsOf = (section: string) =>
    vscode.workspace.getConfiguration(section, folder).get<Record<string, unknown>>("exclude");
  const settings = { ...globsOf("files"), ...globsOf("search") };
  return Object.keys(settings)
    .filter((glob) => settings[glob] === true)
    .map((glob) => glob.replace(/^\.?\//, ""));
}

import type { Use } from "../../core/checks/facts";
import { isCode, isProse } from "../../core/file-roles";
import { folderOf, joinPaths, nameOf, stemOf } from "../../core/paths";
import type { CachedFiles } from "../cached-files";
import type { ImportGraph } from "../import-graph";
import { moduleNameOf } from "../languages/shared/resolver";
import { useAt } from "./use";

/** How code, a style sheet or a template loads a file that is not code. */
const LOADS_FILE =
  /(?:\b(?:import|from|require|include|extends|url|render\w*|template_name|get_template)|@use|@forward)[ (=]*(?:request, )?["']([^"'\n?]+)/g;

/** For each file, those that import it. */
export async function importersOf(paths: string[], files: CachedFiles, graph: ImportGraph): Promise<Use[][]> {
  const [ofCode, ofOthers] = await Promise.all([
    graph.importersOf(paths.filter(isCode)),
    loadersOf(
      paths.filter((path) => !isCode(path)),
      files,
    ),
  ]);
  return Promise.all(
    paths.map(async (path) => ofOthers.get(path) ?? confirmed(path, ofCode.get(path) ?? [], files, graph)),
  );
}

/** An import in a comment or a docstring is none. */
async function confirmed(
  target: string,
  importers: string[],
  files: CachedFiles,
  graph: ImportGraph,
): Promise<Use[]> {
  const isImporter = await graph.importerTest(target);
  const uses: Use[] = [];
  for (const path of importers) {
    const text = (await files.codeOf(path)) ?? "";
    if (!isImporter({ path, text })) continue;
    const lines = [...text.matchAll(/.+/g)].filter(([line]) => line.includes(moduleNameOf(target)));
    const line = lines.find(([one]) => graph.importsOf(path, one).includes(target)) ?? lines[0];
    uses.push(useAt(path, text, line?.index ?? 0, 1));
  }
  return uses;
}

async function loadersOf(targets: string[], files: CachedFiles): Promise<Map<string, Use[]>> {
  const loaders = new Map(targets.map((target) => [target, [] as Use[]]));
  const candidates = (
    await files.candidatesFor(targets.map((target) => stemOf(target).replace(/^_/, "")))
  ).filter((path) => !isProse(path));
  for (const path of candidates) {
    const code = (await files.codeOf(path)) ?? "";
    for (const { 1: specifier = "", index } of code.matchAll(LOADS_FILE)) {
      const target = targets.find((one) => isLoadedBy(one, specifier, path, files.files));
      const uses = loaders.get(target ?? "");
      if (uses && uses.at(-1)?.path !== path) uses.push(useAt(path, code, index, 1));
    }
  }
  return loaders;
}

/** A name that is not relative starts from some root, so it counts only if one file alone ends with it. */
function isLoadedBy(target: string, specifier: string, loader: string, files: readonly string[]): boolean {
  // Sass leaves out a partial's underscore and extension.
  const partial = target.replace(/(?<=^|\/)_([^/]+)\.s[ac]ss$/, "$1");
  if (partial !== target && joinPaths(folderOf(loader), specifier) === partial) return true;
  if (nameOf(specifier) !== nameOf(target)) return false;
  if (joinPaths(folderOf(loader), specifier) === target) return true;
  const ending = `/${specifier.replace(/^[@~#]?\//, "")}`;
  return !specifier.startsWith(".") && String(files.filter((file) => `/${file}`.endsWith(ending))) === target;
}

import { createPathsMatcher, type TsConfigJson } from "get-tsconfig";
import { parse } from "jsonc-parser";
import { relative, resolve, sep } from "node:path";
import * as z from "zod";
import { folderOf, foldersAbove, joinPaths, nameOf } from "../../../core/paths";
import type { ReadableFiles } from "./resolver";

/** The paths that an import may stand for, by the `paths` and `baseUrl` of the importer's nearest configuration. */
export type Aliases = (specifier: string, importer: string) => string[];

type Options = Pick<TsConfigJson.CompilerOptions, "baseUrl" | "paths"> & { pathsFrom?: string };

const CONFIGURATION = /^[jt]sconfig(\.app)?\.json$/;
/** The library works on absolute paths, so the repository is given a root. No file is read through it. */
const ROOT = resolve("/repository");

const configurationSchema = z.object({
  extends: z.union([z.string(), z.array(z.string())]).optional(),
  compilerOptions: z
    .object({ baseUrl: z.string().optional(), paths: z.record(z.string(), z.array(z.string())).optional() })
    .optional(),
});

export async function readAliases(repository: ReadableFiles): Promise<Aliases> {
  const matchers = new Map<string, (specifier: string) => string[]>();
  for (const path of repository.files.filter((file) => CONFIGURATION.test(nameOf(file)))) {
    const { pathsFrom = path, ...compilerOptions } = await optionsIn(path, repository);
    try {
      const matcher = createPathsMatcher({ path: resolve(ROOT, pathsFrom), config: { compilerOptions } });
      if (matcher) matchers.set(folderOf(path), matcher);
    } catch {
      // TypeScript refuses these patterns too.
    }
  }
  return (specifier, importer) => {
    const matcher = foldersAbove(importer)
      .map((folder) => matchers.get(folder))
      .find(Boolean);
    return matcher?.(specifier).map((path) => relative(ROOT, path).split(sep).join("/")) ?? [];
  };
}

/** The library would follow `extends` to any file on the disk, so that is done here, inside the repository. */
async function optionsIn(
  path: string,
  repository: ReadableFiles,
  seen = new Set<string>(),
): Promise<Options> {
  if (seen.has(path)) return {};
  seen.add(path);
  const configuration = configurationSchema.safeParse(parse((await repository.read(path)) ?? "")).data;
  const options: Options = {};
  for (const parent of [configuration?.extends ?? []].flat().filter((name) => name.startsWith("."))) {
    const file = joinPaths(folderOf(path), parent.endsWith(".json") ? parent : `${parent}.json`);
    Object.assign(options, await optionsIn(file, repository, seen));
  }
  const { baseUrl, paths } = configuration?.compilerOptions ?? {};
  return {
    ...options,
    ...(baseUrl !== undefined && { baseUrl: resolve(ROOT, folderOf(path), baseUrl) }),
    ...(paths && { paths: relativised(paths), pathsFrom: path }),
  };
}

/** The library refuses `src/*` without a `baseUrl`, as `tsc` does, but bundlers read it as `./src/*`. */
function relativised(paths: Record<string, string[]>): Record<string, string[]> {
  const withDot = (target: string) => (/^[./]/.test(target) ? target : `./${target}`);
  return Object.fromEntries(Object.entries(paths).map(([alias, targets]) => [alias, targets.map(withDot)]));
}

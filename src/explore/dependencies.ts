// The one way in which a model sees files that git ignores: a declared dependency's types and README.

import { lstat, readdir, readFile, realpath } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { folderOf, nameOf } from "../core/paths";
import { MAX_FILE_BYTES } from "./limits";
import { readableText, type Repository } from "./repository";

const MAX_FILES = 400;
const MANIFEST = /^(package\.json|pyproject\.toml|setup\.(py|cfg)|requirements[\w.-]*\.txt|Pipfile)$/;
const DECLARATIONS = /(\.d\.[cm]?ts|\.pyi?|^README(\.\w+)?)$/i;
const INSTALLED = /^(.+\/)?(node_modules|site-packages)\//;
/** Matches class and function signatures, which are all that is shown of a `.py` file. */
const SIGNATURE = /^[ \t]*(?:class \w+.*|(?:async )?def \w+\([^]{0,2000}?\)[^:\n]*:)/gm;

/**
 * Yields type declarations before READMEs. A symbolic link is followed only to another installed package
 * inside the repository.
 */
export async function* declarationsOf(
  name: string,
  repository: Repository,
): AsyncGenerator<{ path: string; lines: string[] }> {
  const { root } = repository;
  for (const folder of await foldersOf(name, repository)) {
    const real = await realpath(join(root, folder)).catch(() => "");
    const inside = relative(root, real).split(sep).join("/");
    if (!real || inside.startsWith("..") || !INSTALLED.test(inside)) continue;
    for (const path of await filesUnder(real)) {
      repository.signal.throwIfAborted();
      if ((await lstat(join(real, path))).size > MAX_FILE_BYTES) continue;
      const text = readableText(path, await readFile(join(real, path), "utf8")) ?? "";
      yield {
        path: `${name}/${path}`,
        lines: (path.endsWith(".py") ? (text.match(SIGNATURE) ?? []).join("\n") : text).split("\n"),
      };
    }
  }
}

async function foldersOf(name: string, repository: Repository): Promise<string[]> {
  const folders: string[] = [];
  for await (const { path, text } of repository.readEach(
    repository.files.filter((file) => MANIFEST.test(nameOf(file))),
  )) {
    if (
      !text
        .toLowerCase()
        .split(/[^\w@/.-]+/)
        .includes(name.toLowerCase())
    ) {
      continue;
    }
    for (const base of [folderOf(path), ""]) {
      folders.push(
        ...[name, `@types/${name.replace(/^@(.+)\//, "$1__")}`].map((installed) =>
          join(base, "node_modules", installed),
        ),
      );
      for (const environment of [".venv", "venv"].map((folder) => join(base, folder))) {
        const versions = await readdir(join(repository.root, environment, "lib")).catch(() => []);
        const libraries = [...versions.map((version) => join("lib", version)), "Lib"];
        folders.push(
          ...libraries.map((library) =>
            join(environment, library, "site-packages", name.toLowerCase().replaceAll("-", "_")),
          ),
        );
      }
    }
  }
  return [...new Set(folders)];
}

/** The shallowest first, since a package's public names are declared nearest its top. */
async function filesUnder(folder: string): Promise<string[]> {
  const files: string[] = [];
  const queue = [""];
  for (const prefix of queue) {
    for (const entry of await readdir(join(folder, prefix), { withFileTypes: true }).catch(() => [])) {
      if (entry.isDirectory() && entry.name !== "node_modules") queue.push(`${prefix}${entry.name}/`);
      if (entry.isFile() && DECLARATIONS.test(entry.name)) files.push(prefix + entry.name);
    }
    if (files.length >= MAX_FILES) break;
  }
  const isReadme = (path: string) => Number(/readme/i.test(path));
  return files.slice(0, MAX_FILES).sort((left, right) => isReadme(left) - isReadme(right));
}

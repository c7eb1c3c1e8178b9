// The packages of a JavaScript repository, and the scripts that a command picks from them.

import { t } from "@vscode/l10n";
import type { Fault } from "../../../core/checks/facts";
import { didYouMean } from "../../../core/checks/finding";
import { globMatcher } from "../../../core/globs";
import { parsePackage, type PackageManifest } from "../../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf, nearest } from "../../../core/paths";
import { isPlannedIn, nearestFile, sure, type Invocation } from "../../commands/program";
import { commandsIn, type SimpleCommand } from "../../commands/shell";
import { isPlaceholder } from "./scripts";

export interface NodePackage extends PackageManifest {
  path: string;
  folder: string;
}

/** By its name, such a script runs no tests, whatever programs it calls. */
const NO_TESTS =
  /^(build|clean|compile|generate|prepare|format|fmt)\b|(^|[:_-])(lint|eslint|dtslint|types?|typecheck|tsc)$/;

async function packageAt(path: string, { repository }: Invocation): Promise<NodePackage> {
  return { ...parsePackage(await repository.read(path)), path, folder: folderOf(path) };
}

export function allPackages(invocation: Invocation): Promise<NodePackage[]> {
  const manifests = invocation.files.filter((file) => nameOf(file) === "package.json");
  return Promise.all(manifests.map((path) => packageAt(path, invocation)));
}

/** The one that a package manager works in, when started in the invocation's folder. */
export async function nearestPackage(invocation: Invocation): Promise<NodePackage[]> {
  const path = nearestFile(invocation, invocation.folder, "package.json");
  return path ? [await packageAt(path, invocation)] : [];
}

/**
 * The packages that filters may select, in the syntax that pnpm and Turborepo share. Those that follow from
 * dependencies or from git cannot be told, so such a filter selects all.
 */
export async function packagesFor(filters: string[], invocation: Invocation): Promise<NodePackage[] | Fault> {
  const all = await allPackages(invocation);
  const selected: NodePackage[] = [];
  for (const filter of filters) {
    const selector = filter.replace(/^\.{3}\^?|\^?\.{3}$|\[.*\]/g, "");
    if (!selector || /^!|\$|^\/\/$/.test(selector)) return all;
    const named = all.filter((one) => isSelected(one, selector, invocation));
    if (named.length === 0) {
      const names = all.flatMap(({ name }) => name || []);
      return sure(t`there is no package \`${selector}\`.${didYouMean(nearest(selector, names))}`);
    }
    selected.push(...(filter.includes("...") ? all : named));
  }
  return filters.length > 0 ? selected : all;
}

function isSelected({ name, path, folder }: NodePackage, selector: string, invocation: Invocation): boolean {
  const [, byName = selector, byFolder = selector] = /^(.*)\{(.*)\}$/.exec(selector) ?? [];
  const place = joinPaths(invocation.folder, byFolder);
  const matches = (glob: string, text: string) =>
    glob === text || (glob.includes("*") && globMatcher(glob)?.(text) !== false);
  return (
    [name, nameOf(name)].some((one) => matches(byName, one)) ||
    matches(place, folder) ||
    (place !== "" && isUnder(place, folder)) ||
    // A step may add the package, or rename it.
    (name === "" && invocation.edits?.has(path) === true) ||
    isPlannedIn(invocation, path, selector)
  );
}

/** Why none of these packages can run the script. */
export function missingScript(
  script: string,
  packages: NodePackage[],
  invocation: Invocation,
): Fault | undefined {
  if (packages.some(({ path }) => isPlannedIn(invocation, path, script))) return undefined;
  const [first] = packages;
  const bodies = packages.flatMap(({ scripts }) => scripts.get(script) ?? []);
  if (bodies.length > 0) {
    const isStub = script.startsWith("test") && bodies.every(isPlaceholder);
    return isStub
      ? sure(t`the script \`${script}\` is only a placeholder: \`${bodies[0] ?? ""}\`.`)
      : undefined;
  }
  if (!first) return sure(t`there is no \`${joinPaths(invocation.folder, "package.json")}\`.`);
  const names = [...new Set(packages.flatMap(({ scripts }) => [...scripts.keys()]))];
  const words = script.split(/[:_-]/);
  const hint = didYouMean(
    nearest(
      script,
      names.filter((name) => words.some((word) => name.includes(word))),
    ),
  );
  return sure(
    packages.length === 1
      ? t`\`${first.path}\` has no script \`${script}\`.${hint}`
      : t`no package that it selects has a script \`${script}\`.${hint}`,
  );
}

/** What the script runs in each package, with `extra` after its last command. Undefined if that cannot be told. */
export function commandsOfScript(
  script: string,
  extra: string[],
  packages: NodePackage[],
  invocation: Invocation,
): SimpleCommand[] | undefined {
  if (NO_TESTS.test(script)) return [];
  if (packages.some(({ path }) => isPlannedIn(invocation, path, script))) return undefined;
  const lists = packages.map(({ scripts, folder }) =>
    commandsIn(scripts.get(script) ?? "", folder)?.map((command, index, all) =>
      index === all.length - 1 ? { ...command, words: [...command.words, ...extra] } : command,
    ),
  );
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** Whether a dependency may bring a program of this name, which seldom is just the package's own. */
export async function mayBeInstalled(program: string, invocation: Invocation): Promise<boolean> {
  const stem = program === "tsc" ? "typescript" : program === "ng" ? "angular" : program.replace(/-.*/, "");
  return (await allPackages(invocation)).some(
    ({ path, dependencies, scripts }) =>
      dependencies.some((name) => name.includes(stem)) ||
      [...scripts.values()].some(
        (body) => body.split(/[\s/]+/).includes(program) && !body.includes(`run ${program}`),
      ) ||
      isPlannedIn(invocation, path, program),
  );
}

/** For a program that comes from a package. */
export async function whyNotInstalled(invocation: Invocation): Promise<Fault | undefined> {
  const name = nameOf(invocation.words[0] ?? "").replace(/^_|\.c?js$/, "");
  const hasSettings = invocation.files.some((file) =>
    new RegExp(`^\\.?${name}(\\.|rc)(?!.*(test|spec)\\.)`).test(nameOf(file)),
  );
  if (hasSettings || (await mayBeInstalled(name, invocation))) return undefined;
  return sure(t`nothing in the repository uses \`${name}\`.`);
}

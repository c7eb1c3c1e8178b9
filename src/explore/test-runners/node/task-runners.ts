// Programs that run the scripts of several packages, or several scripts of one.

import { t } from "@vscode/l10n";
import type { Fault } from "../../../core/checks/facts";
import { globMatcher } from "../../../core/globs";
import { folderOf, nameOf } from "../../../core/paths";
import { likely, type Invocation, type Program } from "../../commands/program";
import { operandsOf, valuesOf, type SimpleCommand } from "../../commands/shell";
import {
  allPackages,
  commandsOfScript,
  missingScript,
  nearestPackage,
  packagesFor,
  whyNotInstalled,
} from "./workspace";

const FILTER_FLAGS = ["--filter", "-F", "--scope"];
const FLAGS_WITH_VALUES = [
  ...FILTER_FLAGS,
  "--concurrency",
  "--cache-dir",
  "--output-logs",
  "--log-order",
  "--env-mode",
  "--ui",
  "--since",
  "--ignore",
];

const acrossPackages: Program = {
  marker: /^(turbo\.jsonc?|lerna\.json)$/,
  runsScripts: true,

  async whyFails(invocation) {
    for (const { script, filters } of tasksOf(invocation)) {
      const packages = await packagesFor(filters, invocation);
      if (!Array.isArray(packages)) return packages;
      const fault = missingScript(script, packages, invocation);
      // A task need not be a script: it may only depend on others.
      if (fault) return { ...fault, isSure: script.startsWith("test") };
    }
    return undefined;
  },

  async commandsOf(invocation) {
    const extra = invocation.words.includes("--")
      ? invocation.words.slice(invocation.words.indexOf("--") + 1)
      : [];
    const lists = await Promise.all(
      tasksOf(invocation).map(async ({ script, filters }) => {
        const packages = await packagesFor(filters, invocation);
        if (!Array.isArray(packages)) return undefined;
        const members = packages.filter(
          ({ folder, scripts }) => folder !== invocation.folder && scripts.has(script),
        );
        return members.length > 0 ? commandsOfScript(script, extra, members, invocation) : undefined;
      }),
    );
    return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  },
};

const scriptList: Program = { commandsOf: listedScripts };

export const TASK_RUNNERS: Record<string, Program> = {
  turbo: acrossPackages,
  lerna: acrossPackages,
  nx: { marker: /^(nx\.json|package\.json)$/, runsScripts: true, whyFails: whyNxFails },
  "run-s": scriptList,
  "run-p": scriptList,
  "npm-run-all": scriptList,
  "npm-run-all2": scriptList,
};

/** `web#test` is the task `test` of the package `web`. */
function tasksOf({ words }: Invocation): { script: string; filters: string[] }[] {
  const own = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const [first = "", ...rest] = operandsOf(own, FLAGS_WITH_VALUES);
  const isOwnCommand =
    nameOf(words[0] ?? "") === "lerna" || /^(prune|login|link|gen|ls|query|watch|daemon|info|)$/.test(first);
  const tasks = first === "run" ? rest : isOwnCommand ? [] : [first, ...rest];
  return tasks.map((task) => {
    const [script = "", home] = task.split("#").reverse();
    return { script, filters: home ? [home] : valuesOf(own, ...FILTER_FLAGS) };
  });
}

/** Plugins can infer a project from any folder, so one that we do not find may still be there. */
async function whyNxFails(invocation: Invocation): Promise<Fault | undefined> {
  const { words, files, repository } = invocation;
  const [target = "", operand = ""] = operandsOf(words.slice(0, 3));
  const project =
    target === "run"
      ? operand.replace(/:.*/, "")
      : /^(test|e2e|lint|build|serve)$/.test(target)
        ? operand
        : "";
  if (!project) return whyNotInstalled(invocation);
  const settings = files.filter((file) => nameOf(file) === "project.json");
  const texts = await Promise.all(settings.map((path) => repository.read(path)));
  const isKnown =
    texts.some((text) => text?.includes(`"${project}"`)) ||
    (await allPackages(invocation)).some(({ name }) => [name, nameOf(name)].includes(project)) ||
    files.some((file) => `-${folderOf(file).replaceAll("/", "-")}`.endsWith(`-${project}`));
  return isKnown ? undefined : likely(t`there is no project \`${project}\`.`);
}

async function listedScripts(invocation: Invocation): Promise<SimpleCommand[] | undefined> {
  const [own] = await nearestPackage(invocation);
  const patterns = operandsOf(invocation.words).map((pattern) =>
    pattern.replace(/ .*/, "").replaceAll(":", "/"),
  );
  const isListed = (name: string) =>
    patterns.some((pattern) => globMatcher(pattern)?.(name.replaceAll(":", "/")));
  const names = [...(own?.scripts.keys() ?? [])].filter(isListed);
  return own && names.map((name) => ({ words: ["npm", "run", name], folder: own.folder }));
}

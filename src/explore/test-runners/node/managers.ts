// npm, pnpm, Yarn and Bun.

import type { Fault } from "../../../core/checks/facts";
import { joinPaths } from "../../../core/paths";
import { nearestFile, runsGivenPaths, type Invocation, type Program } from "../../commands/program";
import { unwrapped, valuesOf, type SimpleCommand } from "../../commands/shell";
import {
  allPackages,
  commandsOfScript,
  mayBeInstalled,
  missingScript,
  nearestPackage,
  packagesFor,
  type NodePackage,
} from "./workspace";

/** What a package manager is asked to run. */
interface Request {
  /** A script or, but for npm, a dependency's program. Empty for one of the manager's own commands. */
  name: string;
  extra: string[];
  /** Set by `exec`. */
  isProgram: boolean;
  packages: NodePackage[] | Fault;
}

const FOLDER_FLAGS = ["--prefix", "-C", "--dir", "--cwd"];
const FILTER_FLAGS = ["--filter", "--filter-prod", "-F", "--workspace", "workspace"];
const OTHER_FLAGS_WITH_VALUES = [
  "--reporter",
  "--loglevel",
  "--workspace-concurrency",
  "--from",
  "--include",
  "--exclude",
  "-j",
  "--jobs",
];
const EVERYWHERE = ["-r", "--recursive", "--workspaces", "-ws", "workspaces"];
const OWN_COMMAND =
  /^(add|audit|bin|cache|ci|config|constraints|create|dedupe|deploy|dlx|env|fetch|global|i|import|info|init|install|licenses|link|list|ls|node|outdated|pack|patch(-\w+)?|plugin|pm|prune|publish|rebuild|remove|rm|set|setup|store|uninstall|unlink|up|update|upgrade(-interactive)?|version|why|x|approve-builds)$/;

const manager: Program = { marker: /^package\.json$/, runsScripts: true, whyFails, commandsOf, launches };

export const PACKAGE_MANAGERS: Record<string, Program> = {
  npm: manager,
  pnpm: manager,
  yarn: manager,
  bun: {
    ...manager,
    whySkips: (invocation, test) =>
      invocation.words[1] === "test" ? runsGivenPaths("test")(invocation, test) : undefined,
  },
};

async function whyFails(invocation: Invocation): Promise<Fault | undefined> {
  const { name, isProgram, packages } = await requestOf(invocation);
  if (!Array.isArray(packages)) return packages;
  if (!name || isProgram || /[$/*]|\.[cm]?[jt]sx?$/.test(name)) return undefined;
  // Newer Yarn shares a script with a colon in its name among all workspaces.
  const isShared =
    invocation.words[0] === "yarn" &&
    name.includes(":") &&
    nearestFile(invocation, invocation.folder, ".yarnrc.yml");
  const fault = missingScript(name, isShared ? await allPackages(invocation) : packages, invocation);
  if (!fault || invocation.words[0] === "npm" || /^test|:/.test(name)) return fault;
  // The others also run a dependency's program, and we cannot see which programs a package brings.
  return (await mayBeInstalled(name, invocation)) ? undefined : { ...fault, isSure: false };
}

async function commandsOf(invocation: Invocation): Promise<SimpleCommand[] | undefined> {
  const { name, extra, packages } = await requestOf(invocation);
  if (!Array.isArray(packages)) return undefined;
  if (!name) return invocation.words.some((word) => /^(install|i|ci)$/.test(word)) ? [] : undefined;
  return (await launches(invocation)) ?? commandsOfScript(name, extra, packages, invocation);
}

async function launches(invocation: Invocation): Promise<SimpleCommand[] | undefined> {
  const { name, extra, isProgram, packages } = await requestOf(invocation);
  if (!name || !Array.isArray(packages)) return undefined;
  if (!isProgram && packages.some(({ scripts }) => scripts.has(name))) return undefined;
  return packages.map(({ folder }) => unwrapped({ words: [name, ...extra], folder }));
}

async function requestOf(invocation: Invocation): Promise<Request> {
  const [program = "", ...words] = invocation.words;
  // For pnpm, `-w` takes no value and means the workspace's root.
  const filterFlags = program === "npm" ? [...FILTER_FLAGS, "-w"] : FILTER_FLAGS;
  const withValues = [...FOLDER_FLAGS, ...filterFlags, ...OTHER_FLAGS_WITH_VALUES];
  const isOperand = (word: string, index: number) =>
    !word.startsWith("-") &&
    !/^(workspaces?|foreach|recursive)$/.test(word) &&
    !withValues.includes(words[index - 1] ?? "");
  const [first = -1, second = -1] = words.flatMap((word, index) => (isOperand(word, index) ? index : []));
  const verb = /^(run|run-script|exec)$/.exec(words[first] ?? "")?.[0];
  const at = verb ? second : first;
  const name = (words[at] ?? "").replace(/^(t|tst)$/, "test");

  // npm takes its own flags anywhere before `--`. pnpm's `test` is a command of its own, and takes them too.
  const dashes = words.includes("--") ? words.indexOf("--") : words.length;
  const takesFlagsAfter = program === "npm" || (program === "pnpm" && !verb && name === "test");
  const own = words.slice(0, takesFlagsAfter || at < 0 ? dashes : at);
  const extra = words.slice(at + 1).filter((word, index) => {
    const position = at + 1 + index;
    const isOwn =
      withValues.includes(word.replace(/=.*/, "")) ||
      withValues.includes(words[position - 1] ?? "") ||
      EVERYWHERE.includes(word);
    return position !== dashes && !(position < own.length && isOwn);
  });
  return {
    name: verb || isScript(name, program) ? name : "",
    extra,
    isProgram: verb === "exec",
    packages: await packagesOf(own, valuesOf(own, ...filterFlags), invocation),
  };
}

function isScript(name: string, program: string): boolean {
  if (program === "npm") return name === "test" || name.includes(":");
  return !OWN_COMMAND.test(name) && !(program === "bun" && ["test", "build"].includes(name));
}

function packagesOf(
  flags: string[],
  filters: string[],
  invocation: Invocation,
): Promise<NodePackage[] | Fault> {
  const isAtRoot =
    invocation.words[0] === "pnpm" && flags.some((flag) => ["-w", "--workspace-root"].includes(flag));
  const root = isAtRoot && nearestFile(invocation, invocation.folder, "pnpm-workspace.yaml");
  const folder = root
    ? joinPaths(root, "..")
    : joinPaths(invocation.folder, ...valuesOf(flags, ...FOLDER_FLAGS));
  const isWide = filters.length > 0 || flags.some((flag) => EVERYWHERE.includes(flag));
  return isWide ? packagesFor(filters, { ...invocation, folder }) : nearestPackage({ ...invocation, folder });
}

// Why a command would fail in a repository.

import { t } from "@vscode/l10n";
import type { Fault, Planned, RepositoryFacts } from "../../core/checks/facts";
import { unique } from "../../core/collections";
import { messageOf } from "../../core/failure";
import { isCode, isLockFile, isProse, isTest } from "../../core/file-roles";
import { folderOf, foldersAbove, isUnder, joinPaths, nameOf } from "../../core/paths";
import { programNamed } from "./known-programs";
import { hasPath, likely, sure, type Invocation, type Program } from "./program";
import { commandsIn, operandsOf, simpleCommands, type SimpleCommand } from "./shell";

/** Every machine has these, so no repository need mention them. */
const COMMON_PROGRAM =
  /^(export|source|\.|set|unset|echo|printf|true|exit|test|\[|sleep|ls|cat|cp|mv|rm|mkdir|touch|chmod|grep|rg|sed|awk|find|diff|git|curl|pip3?|uv|poetry|bundle|doctest|coverage|ruff|mypy|golangci-lint|gotestsum|compileall|py_compile|venv|!)$/;
const INTERPRETER = /^(node|tsx|ts-node|python[\d.]*|ruby|php|bash|sh)$/;
const INTERPRETER_FLAGS = ["-r", "--require", "--import", "--loader", "--env-file", "-W", "-X", "-I"];
const RUNS_NO_FILE = ["--test", "-c", "-e", "--run"];
/** What a build writes need not be there yet. */
const BUILT = /(^|\/)(dist|build|out|target|bin\/(Debug|Release)|node_modules)(\/|$)/;
const NAMES_PROJECT = /^(-C|-f|--file|--manifest-path|--package-path|--directory)\b/;
const SET_UP_FILE = /\.(ya?ml|toml|ini|cfg|json|xml|txt|sh|nix)$|file$/;

export async function whyCommandFails(
  command: string,
  planned: Planned,
  repository: RepositoryFacts,
): Promise<Fault | undefined> {
  let commands: SimpleCommand[];
  try {
    commands = simpleCommands(command) ?? [];
  } catch (error) {
    return sure(t`it cannot be read as a shell command (${messageOf(error).trim()}).`);
  }
  const faults: Fault[] = [];
  for (const [index, simple] of commands.entries()) {
    const invocation = { ...planned, ...simple, repository };
    if (simple.words[0] === "cd") {
      if (hasPath(planned, simple.folder)) continue;
      // An earlier command may have made the folder. Nothing is known of what is in it.
      const mayBeMade = commands
        .slice(0, index)
        .some(({ words }) => words.slice(1).includes(nameOf(simple.folder)));
      if (!mayBeMade && !(await repository.exists(simple.folder))) {
        faults.push(sure(t`there is no folder \`${simple.folder}\`.`));
      }
      break;
    }
    const fault = (await whyProgramFails(invocation)) ?? missingTestFile(invocation);
    if (fault) faults.push(fault);
  }
  return faults.find(({ isSure }) => isSure) ?? faults[0];
}

/** Prose seldom says where to run a command, so it fails only if it does in every package. */
export async function whyScriptFails(
  command: string,
  planned: Planned,
  repository: RepositoryFacts,
): Promise<Fault | undefined> {
  for (const simple of commandsIn(command) ?? []) {
    const invocation = { ...planned, ...simple, repository };
    const program = programNamed(simple.words[0] ?? "");
    const fault = program?.runsScripts
      ? await whyFailsEverywhere(invocation)
      : await missingScriptFile(invocation);
    if (fault) return fault;
  }
  return undefined;
}

async function whyFailsEverywhere(invocation: Invocation): Promise<Fault | undefined> {
  const { words, folder, files } = invocation;
  const program = programNamed(words[0] ?? "");
  const homes = unique(files.filter((file) => program?.marker?.test(nameOf(file))).map(folderOf));
  if (homes.length === 0) return likely(t`nothing in the repository uses \`${words[0] ?? ""}\`.`);
  const faults: Fault[] = [];
  for (const home of folder ? [folder] : homes.sort((left, right) => left.length - right.length)) {
    const fault = await program?.whyFails?.({ ...invocation, folder: home });
    if (!fault) return undefined;
    faults.push(fault);
  }
  return faults.find(({ isSure }) => !isSure) ?? faults[0];
}

/** Only one in a folder of the repository counts. Any other may be the reader's own. */
async function missingScriptFile(invocation: Invocation): Promise<Fault | undefined> {
  const script = scriptOf(invocation.words);
  if (!script?.includes("/")) return undefined;
  const path = joinPaths(invocation.folder, script);
  const isInRepository =
    hasPath(invocation, foldersAbove(path).at(-2) ?? "") || /^(scripts?|bin|tools)\//.test(path);
  const isElsewhere = invocation.files.some((file) => file.endsWith(`/${path}`));
  return isInRepository && !isElsewhere && !script.startsWith("/")
    ? missingFile(path, invocation)
    : undefined;
}

async function whyProgramFails(invocation: Invocation): Promise<Fault | undefined> {
  const { words, folder, files } = invocation;
  const [name = ""] = words;
  const script = scriptOf(words);
  const missing =
    script && !/^[/~]|\$/.test(script) && (await missingFile(joinPaths(folder, script), invocation));
  if (missing) return missing;
  const program = programNamed(name);
  const { marker } = program ?? {};
  if (marker && !script && !files.some((file) => marker.test(nameOf(file)))) {
    return sure(t`nothing in the repository uses \`${name}\`.`);
  }
  const isInProject = () =>
    files.some((file) => marker?.test(nameOf(file)) && isUnder(folderOf(file), folder));
  if (program?.needsProject && !words.some((word) => NAMES_PROJECT.test(word)) && !isInProject()) {
    const home = folderOf(files.find((file) => marker?.test(nameOf(file))) ?? "");
    return sure(t`\`${name}\` must be run in its project's folder, such as \`${home}\`.`);
  }
  if (program) return (await program.whyFails?.(invocation)) ?? whyLaunchedFails(program, invocation);
  if (script !== undefined || INTERPRETER.test(name) || COMMON_PROGRAM.test(name) || name.includes("$")) {
    return undefined;
  }
  return (await isMentioned(name, invocation))
    ? undefined
    : likely(t`nothing in the repository uses \`${name}\`.`);
}

async function whyLaunchedFails(program: Program, invocation: Invocation): Promise<Fault | undefined> {
  const [launched] = (await program.launches?.(invocation)) ?? [];
  return launched && programNamed(launched.words[0] ?? "")?.whyFails?.({ ...invocation, ...launched });
}

/** The file that a command runs, by itself or through an interpreter. */
function scriptOf(words: string[]): string | undefined {
  const [program = ""] = words;
  if (!INTERPRETER.test(program)) return /^[^@].*\//.test(program) ? program : undefined;
  const [first = ""] = operandsOf(words, INTERPRETER_FLAGS);
  const runsFile = !words.some((word) => RUNS_NO_FILE.includes(word)) && /^[^@].*(\/|\.\w+$)/.test(first);
  return runsFile ? first : undefined;
}

async function missingFile(path: string, { files, repository }: Invocation): Promise<Fault | undefined> {
  // Node finds a script without its extension.
  const isThere = files.some(
    (file) => file === path || file.startsWith(`${path}.`) || file.startsWith(`${path}/`),
  );
  if (isThere || BUILT.test(path) || path.includes("*") || (await repository.exists(path))) return undefined;
  return sure(t`there is no \`${path}\`.`);
}

/** Whether a file is named after the tool, as `justfile` and `BUILD.bazel` are, or set-up, guides or the plan name it. */
async function isMentioned(tool: string, { files, edits, repository }: Invocation): Promise<boolean> {
  const name = tool.replace(/(?<=.)@.*/, "").toLowerCase();
  const stem = name.replace(/(?<=...)(build|isk|-compose)$/, "");
  if (files.some((file) => !isCode(file) && file.toLowerCase().includes(stem))) return true;
  const isSetUp = (file: string) =>
    (SET_UP_FILE.test(file) || (isProse(file) && !file.includes("/"))) && !isLockFile(file);
  const says = (text = "") =>
    text
      .toLowerCase()
      .split(/[^\w-]+/)
      .includes(name);
  if ([...(edits ?? [])].some(([path, text]) => isSetUp(path) && says(text))) return true;
  for (const file of (await repository.candidatesFor([name])).filter(isSetUp)) {
    if (says(await repository.read(file))) return true;
  }
  return false;
}

/** Many runners take a part of a path, so it need only occur in one. */
function missingTestFile({ words, files }: Invocation): Fault | undefined {
  if (COMMON_PROGRAM.test(words[0] ?? "")) return undefined;
  const missing = words
    .slice(1)
    .map((word) => word.replace(/::.*|(:\d+)+$|^\.\//g, ""))
    .filter((word) => /^\w[\w./()[\]@$+-]*$/.test(word) && !/\$[A-Z]/.test(word) && !BUILT.test(word))
    .filter((word) => isTest(word.endsWith("/") ? `${word}a.js` : word))
    .find((word) => !files.some((file) => file.includes(joinPaths(word))));
  return missing === undefined ? undefined : sure(t`there is no \`${missing}\`.`);
}

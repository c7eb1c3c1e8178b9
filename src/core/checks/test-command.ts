import { t } from "@vscode/l10n";
import { parse } from "shell-quote";
import { messageOf } from "../failure";
import { isProse, isTest } from "../file-roles";
import testPrograms from "../generated/test-programs.json";
import { crateName, parsePackage } from "../manifest";
import { folderOf, isUnder, joinPaths, nameOf, nearest } from "../paths";
import { didYouMean, type RepositoryFacts } from "./finding";

interface Invocation {
  words: string[];
  folder: string;
  /** The repository's files and those that the plan adds. */
  files: readonly string[];
  repository: RepositoryFacts;
}

/**
 * For each test program, a pattern of file names that show the repository uses it. Generated from
 * `explore/test-runners`.
 */
const TOOL_MARKERS = new Map(
  Object.entries(testPrograms).map(([name, pattern]) => [name, new RegExp(pattern)]),
);

/** Words that only say how to launch the program that follows them. */
const WRAPPER = new RegExp(
  `^(${[
    String.raw`(npx|bunx|cross-env|env|time|xvfb-run)( -\S+)*`,
    String.raw`(npm|pnpm|yarn|bundle)( \S+){0,3}? exec( --)?`,
    String.raw`(uv|poetry|pipenv|hatch|pdm) run( --(extra|group|with|package|project|python) \S+| -\S+)*`,
    String.raw`python[\d.]*( -[WX] \S+| -\S+)*? -m`,
  ].join("|")}) `,
);
const SHELL_WORDS = ["export", "source", ".", "set", "echo", "true"];
/** Programs that are not named after the package that brings them. */
const PACKAGE_OF = new Map([
  ["tsc", "typescript"],
  ["ng", "@angular/cli"],
  ["_mocha", "mocha"],
]);
const PACKAGE_MANAGERS = ["npm", "pnpm", "yarn", "bun"];
const INTERPRETER = /^(node|python[\d.]*|ruby|php|bash|sh)$/;
const FOLDER_FLAGS = ["--prefix", "-C", "--dir", "--cwd"];
const WORKSPACE_FLAGS = ["-w", "--workspace", "workspace", "--filter", "-F"];

/** Says why a test command could not run in this repository, or nothing if it could. It is read, never run. */
export async function whyCommandFails(
  command: string,
  files: readonly string[],
  repository: RepositoryFacts,
): Promise<string | undefined> {
  let commands: string[][];
  try {
    commands = simpleCommands(command);
  } catch (error) {
    return t`it cannot be read as a shell command (${messageOf(error).trim()}).`;
  }
  let folder = "";
  for (const words of commands) {
    if (words[0] === "cd") {
      folder = joinPaths(folder, words[1] ?? "");
      if (!files.some((file) => isUnder(folder, file))) return t`there is no folder \`${folder}\`.`;
      continue;
    }
    const invocation = { words, folder, files, repository };
    const reason =
      (await whyProgramFails(invocation)) ??
      (await missingProject(invocation)) ??
      missingTestFile(invocation);
    if (reason) return reason;
  }
  return undefined;
}

/** The commands of a chain, without wrappers, variables, or whatever their output is piped to. */
function simpleCommands(command: string): string[][] {
  const commands: string[][] = [[]];
  let isOutput = false;
  for (const token of parse(command, (name) => `$${name}`)) {
    const operator = typeof token === "object" && "op" in token ? token.op : undefined;
    if (operator === "&&" || operator === ";" || operator === "||") commands.push([]);
    if (operator && operator !== "glob") isOutput = /^[|<>]&?$|^>>$/.test(operator);
    if (typeof token === "string" && !isOutput) commands.at(-1)?.push(token);
  }
  return commands.map(unwrap).filter((words) => words.length > 0 && !SHELL_WORDS.includes(words[0] ?? ""));
}

function unwrap(words: string[]): string[] {
  const wrapper = /^\w+=/.test(words[0] ?? "")
    ? 1
    : WRAPPER.exec(words.join(" "))?.[0].trim().split(" ").length;
  return wrapper ? unwrap(words.slice(wrapper)) : words;
}

async function whyProgramFails(invocation: Invocation): Promise<string | undefined> {
  const { words, folder, files, repository } = invocation;
  const [program = "", ...rest] = words;
  if (PACKAGE_MANAGERS.includes(program)) return whyScriptFails(invocation);
  if (program === "make") return whyMakeFails(invocation);
  if (INTERPRETER.test(program) && rest.some((word) => ["--test", "-c", "-e"].includes(word))) {
    return undefined;
  }
  const script =
    (INTERPRETER.test(program)
      ? rest.find((word) => /^[^-@].*(\/|\.\w+$)/.test(word) && !word.endsWith("/register"))
      : program
    )?.replace(/^(\.\/)?(node_modules\/\.|vendor\/)bin\//, "") ?? "";
  if (!script) return undefined;
  if (script.includes("/") || INTERPRETER.test(program)) {
    const path = joinPaths(folder, script);
    return files.includes(path) || (await repository.exists(path)) ? undefined : t`there is no \`${path}\`.`;
  }
  return (await isToolInUse(script, invocation))
    ? undefined
    : t`nothing in the repository uses \`${script}\`.`;
}

async function whyMakeFails({ words, folder, repository }: Invocation): Promise<string | undefined> {
  const [home = "", given] = [valueOf(words, ["-C"]), valueOf(words, ["-f", "--file"])];
  const names = given ? [given] : ["Makefile", "GNUmakefile", "makefile"];
  const texts = await Promise.all(names.map((name) => repository.read(joinPaths(folder, home, name))));
  const makefile = texts.find((text) => text !== undefined);
  if (makefile === undefined) return t`there is no \`${given ?? "Makefile"}\`.`;
  const wanted = words.slice(1).filter((word) => !/^-|=/.test(word) && ![home, given].includes(word));
  const targets = makefile.match(/^[^\s:=#][^:=\n]*(?=:)/gm)?.flatMap((line) => line.split(" ")) ?? [];
  if (!wanted[0] || /^-?include /m.test(makefile) || wanted.some((word) => targets.includes(word))) {
    return undefined;
  }
  return t`the \`Makefile\` has no target \`${wanted[0]}\`.`;
}

async function whyScriptFails(invocation: Invocation): Promise<string | undefined> {
  const { words, folder, files, repository } = invocation;
  const [manager, ...rest] = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const flags = [...FOLDER_FLAGS, ...WORKSPACE_FLAGS];
  const names = rest.filter(
    (word, index) =>
      !word.startsWith("-") &&
      !["workspace", "workspaces", "foreach"].includes(word) &&
      !flags.includes(rest[index - 1] ?? ""),
  );
  const script = ["run", "run-script"].includes(names[0] ?? "") ? names[1] : names[0]?.replace(/^t$/, "test");
  if (!script || ["ci", "i", "install"].includes(script) || (manager === "bun" && script === "test")) {
    return undefined;
  }

  const workspace = valueOf(rest, WORKSPACE_FLAGS);
  const isEverywhere = rest.some((word) =>
    ["-r", "--recursive", "--workspaces", "-ws", "workspaces"].includes(word),
  );
  const home = joinPaths(folder, valueOf(rest, FOLDER_FLAGS) ?? "");
  const scripts: string[] = [];
  for (const path of files.filter((file) => nameOf(file) === "package.json")) {
    const manifest = parsePackage(await repository.read(path));
    const isMeant = workspace
      ? workspace.includes("*") ||
        [manifest.name, nameOf(manifest.name)].includes(workspace) ||
        folderOf(path) === joinPaths(workspace)
      : isEverywhere || folderOf(path) === home;
    if (isMeant) scripts.push(...manifest.scripts.keys());
  }
  // Unlike npm, the others also run a dependency's program by its name.
  if (scripts.includes(script) || (manager !== "npm" && (await isDependency(script, invocation)))) {
    return undefined;
  }
  const testScripts = scripts.filter((name) => name.includes("test"));
  return t`\`package.json\` has no script \`${script}\`.${didYouMean(nearest(script, testScripts))}`;
}

async function isToolInUse(tool: string, invocation: Invocation): Promise<boolean> {
  const { files, repository } = invocation;
  const marker = TOOL_MARKERS.get(tool);
  if (marker && files.some((file) => marker.test(nameOf(file)))) return true;
  // pytest can be configured to collect files of any name, so a missing marker file does not rule it out.
  if (marker && tool !== "pytest") return false;
  if (await isDependency(tool, invocation)) return true;
  const isConfigOrRootDoc = (file: string) =>
    /\.(ya?ml|toml|ini|cfg|json|xml)$|file$/.test(file) || (isProse(file) && !file.includes("/"));
  for (const file of (await repository.candidatesFor([tool])).filter(
    (path) => isConfigOrRootDoc(path) && !/\block\b/.test(nameOf(path)),
  )) {
    if ((await repository.read(file))?.split(/[^\w-]+/).includes(tool)) return true;
  }
  return false;
}

async function isDependency(program: string, { files, repository }: Invocation): Promise<boolean> {
  for (const path of files.filter((file) => nameOf(file) === "package.json")) {
    const { dependencies } = parsePackage(await repository.read(path));
    if (
      dependencies.some(
        (name) => name === (PACKAGE_OF.get(program) ?? program) || name.startsWith(`@${program}/`),
      )
    ) {
      return true;
    }
  }
  return false;
}

/** A message if the command selects a crate, Maven module or .NET project that does not exist. */
async function missingProject({ words, folder, files, repository }: Invocation): Promise<string | undefined> {
  const program = nameOf(words[0] ?? "");
  const crate = program === "cargo" && valueOf(words, ["-p", "--package"]);
  if (crate && /^[\w-]+$/.test(crate)) {
    const manifests = files.filter((file) => nameOf(file) === "Cargo.toml");
    const texts = await Promise.all(manifests.map((path) => repository.read(path)));
    const names = texts.flatMap((text) => crateName(text) ?? []);
    // A manifest that the plan adds cannot be read yet, and may hold any name.
    if (names.includes(crate) || texts.includes(undefined)) return undefined;
    return t`there is no crate \`${crate}\`.${didYouMean(nearest(crate, names))}`;
  }
  const isMaven = /^mvnw?$/.test(program) && !valueOf(words, ["-f", "--file"]);
  const modules = isMaven ? (valueOf(words, ["-pl", "--projects"])?.split(",") ?? []) : [];
  const missing = [
    // Maven also picks a module by `:artifact`, and leaves one out with `!`.
    ...modules.filter((module) => /^\w[\w./-]*$/.test(module)),
    ...words.filter((word) => program === "dotnet" && /^[^-].*\.(slnx?|(cs|fs|vb)proj)$/.test(word)),
  ]
    .map((path) => joinPaths(folder, path))
    .find((path) => !files.some((file) => isUnder(path, file)));
  return missing && t`there is no \`${missing}\`.`;
}

function missingTestFile({ words, files }: Invocation): string | undefined {
  const isPresent = (path: string) => files.some((file) => `/${file}/`.includes(`/${joinPaths(path)}/`));
  const missing = words
    .map((word) => word.replace(/::.*|^\.\//g, ""))
    .find(
      (word) =>
        /^\w[\w./-]*$/.test(word) && isTest(word.endsWith("/") ? `${word}a.js` : word) && !isPresent(word),
    );
  return missing && t`there is no \`${missing}\`.`;
}

function valueOf(words: string[], flags: string[]): string | undefined {
  const flat = words.flatMap((word) => (word.startsWith("--") ? word.split("=") : [word]));
  const index = flat.findIndex((word) => flags.includes(word));
  return index < 0 ? undefined : flat[index + 1];
}

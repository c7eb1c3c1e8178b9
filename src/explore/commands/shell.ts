// Reads a shell command as the programs that it runs, each with its folder. Nothing is run.

import { parse } from "shell-quote";
import { joinPaths } from "../../core/paths";

export interface SimpleCommand {
  /** The program, then its arguments. */
  words: string[];
  folder: string;
}

interface Wrapper {
  /** Matches the words that name it. */
  name: RegExp;
  /** Its flags that take a value. */
  flags?: string;
  /** How many words of its own stand before the program. */
  operands?: number;
}

/** Programs that only launch the one that follows them. */
const WRAPPERS: Wrapper[] = [
  { name: /^g?timeout /, flags: "-k -s --kill-after --signal", operands: 1 },
  { name: /^(env|cross-env|time|nice|nohup|exec|command|sudo|stdbuf|fvm|corepack) /, flags: "-u -n" },
  { name: /^xvfb-run /, flags: "-s -n -e --server-args" },
  { name: /^(npx|bunx|pnpx) /, flags: "-p --package" },
  { name: /^(dotenv|dotenvx run|env-cmd) /, flags: "-e -f -v -c" },
  { name: /^(nyc|c8) /, flags: "-r --reporter -x --exclude -n --include -o" },
  { name: /^(bundle|composer|mise|asdf) exec / },
  {
    name: /^(uv|poetry|pipenv|hatch|pdm|rye|pixi|conda) run /,
    flags: "--extra --group --with --package --project --directory --python -p --env-file -n -e",
  },
  {
    name: /^(python[\d.]*|py|coverage run)(?=( -[WX] \S+| --\w+ \S+| -\S+)*? -m) /,
    flags: "-W -X --source --rcfile",
  },
];
const SEPARATORS = ["&&", "||", ";", "&"];
const CONTROL_FLOW = /\$\(|`|(^|[;&]\s*)(if|for|while|case|pushd|\{)\s/;
const INSTALLED_PROGRAM = /^(\.\/)?(node_modules\/\.bin|vendor\/bin|\.?(venv|env)\/bin)\//;

/** A `cd` comes with the folder that it leads to. Undefined for a script with loops or substitutions. Throws on bad syntax. */
export function simpleCommands(command: string, start = ""): SimpleCommand[] | undefined {
  if (CONTROL_FLOW.test(command)) return undefined;
  const commands: SimpleCommand[] = [];
  /** The folder of each open subshell, the innermost last. */
  const folders = [start];
  let words: string[] = [];
  let isOutput = false;
  const end = () => {
    const found = unwrapped({ words, folder: folders.at(-1) ?? "" });
    if (found.words[0] === "cd") {
      folders.splice(-1, 1, (found.folder = joinPaths(found.folder, found.words[1] ?? "")));
    }
    if (found.words.length > 0) commands.push(found);
    [words, isOutput] = [[], false];
  };

  // The library would take the `#` of `web#test` for a comment.
  for (const token of parse(command.replace(/(?<=\w)#/g, "\\#"), (name) => `$${name}`)) {
    if (typeof token === "string" || "pattern" in token) {
      if (!isOutput) words.push(typeof token === "string" ? token : token.pattern);
    } else if ("op" in token && [...SEPARATORS, "(", ")"].includes(token.op)) {
      end();
      if (token.op === "(") folders.push(folders.at(-1) ?? "");
      if (token.op === ")" && folders.length > 1) folders.pop();
    } else {
      // The 2 of `2>&1` is no argument.
      if (!isOutput && /^[12]$/.test(words.at(-1) ?? "")) words.pop();
      isOutput = true;
    }
  }
  end();
  const isUnknownFolder = ({ words: [program, to = "~"] }: SimpleCommand) =>
    program === "cd" && /^[-~/]|\$/.test(to);
  return commands.some(isUnknownFolder) ? undefined : commands.flatMap(withShellsOpened);
}

/** The same, for a command whose bad syntax is not ours to report. */
export function commandsIn(command: string, start = ""): SimpleCommand[] | undefined {
  try {
    return simpleCommands(command, start);
  } catch {
    return undefined;
  }
}

/** Without variables and wrappers in front of the program. */
export function unwrapped({ words, folder }: SimpleCommand): SimpleCommand {
  const [first, ...rest] = words;
  if (first === undefined) return { words, folder };
  if (/^\w+=/.test(first)) return unwrapped({ words: rest, folder });
  const plain = [first.replace(INSTALLED_PROGRAM, ""), ...rest];
  for (const { name, flags = "", operands = 0 } of WRAPPERS) {
    let next = name.exec(plain.join(" "))?.[0].trim().split(" ").length;
    if (next === undefined) continue;
    while (plain[next]?.startsWith("-")) next += flags.split(" ").includes(plain[next] ?? "") ? 2 : 1;
    const [moved = ""] = valuesOf(plain.slice(0, next), "--directory");
    return unwrapped({ words: plain.slice(next + operands), folder: joinPaths(folder, moved) });
  }
  return { words: plain, folder };
}

function withShellsOpened(command: SimpleCommand): SimpleCommand[] {
  const [program = "", flag = "", script = ""] = command.words;
  const isShell = /^(ba|z)?sh$/.test(program) && /^-\w*c$/.test(flag);
  return (isShell && simpleCommands(script, command.folder)) || [command];
}

/** The values of these flags, written as `--flag value` or `--flag=value`. */
export function valuesOf(words: string[], ...flags: string[]): string[] {
  return words.flatMap((word, index) => {
    const [flag = "", ...value] = word.split("=");
    if (!flags.includes(flag)) return [];
    return value.length > 0 ? value.join("=") : (words[index + 1] ?? []);
  });
}

/** The arguments that are neither flags nor the values of `flagsWithValues`. */
export function operandsOf(words: string[], flagsWithValues: string[] = []): string[] {
  return words.filter(
    (word, index) => index > 0 && !word.startsWith("-") && !flagsWithValues.includes(words[index - 1] ?? ""),
  );
}

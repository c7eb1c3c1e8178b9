import { unique } from "../../../core/collections";

type Scripts = ReadonlyMap<string, string>;

const FRAMEWORKS = [
  "vitest",
  "jest",
  "mocha",
  "jasmine",
  "ava",
  "tap",
  "uvu",
  "qunit",
  "karma",
  "playwright",
  "cypress",
];
/** Runners that are not named after their framework. */
const OTHER_RUNNERS = {
  "node:test": /\b(node|tsx)\b.* --test\b/,
  "bun:test": /\bbun test\b/,
  jest: /\b(react-scripts|craco) test\b/,
};
const PLACEHOLDER = /^(echo\b[^&|;]*(&&|;)?\s*)?(exit \d|true)?$/;
const AUXILIARY_SCRIPT = /watch|debug|update|cov|lint|types?\b|typecheck|\bui\b|e2e|build/;
const SCRIPT_CALL =
  /^(?:\w+=\S* )*(?:npm|pnpm|yarn|bun(?= run))(?: run(?:-script)?)?(?: -s| --silent)? ([\w:.-]+)(.*)/;
const SCRIPT_LIST = /^(?:run-[sp]|npm-run-all2?) (.*)/;

/** Such as the one that `npm init` writes. */
export function isPlaceholder(body: string): boolean {
  return PLACEHOLDER.test(body.trim());
}

/** The names of the scripts that run tests, the most general first. */
export function testScriptsOf(scripts: Scripts): string[] {
  const rankOf = (name: string) =>
    name === "test" ? 0 : AUXILIARY_SCRIPT.test(name) ? 3 : name.includes("unit") ? 1 : 2;
  return [...scripts]
    .filter(([name, body]) => /^(tests?|unit)\b/.test(name) && !isPlaceholder(body))
    .map(([name]) => name)
    .sort((left, right) => rankOf(left) - rankOf(right));
}

/** What a script runs in the end, following its calls to the package's other scripts. */
export function commandsOf(script: string, scripts: Scripts, visited = new Set<string>()): string[] {
  if (visited.has(script)) return [];
  visited.add(script);
  return (scripts.get(script) ?? "").split(/&&|\|\||;/).flatMap((part) => {
    const command = part.trim();
    const [, called = "", flags = ""] = SCRIPT_CALL.exec(command) ?? [];
    if (scripts.has(called)) return commandsOf(called, scripts, visited).map((inner) => inner + flags);
    const listed = SCRIPT_LIST.exec(command)?.[1]?.match(/[\w:.*-]+/g);
    if (!listed) return [command];
    const isListed = (name: string) =>
      listed.some((entry) =>
        entry.endsWith("*") ? name.startsWith(entry.replace(/\*+$/, "")) : name === entry,
      );
    // The `run-s` or `npm-run-all` command stays last, since it is what would receive any extra arguments.
    return [
      ...[...scripts.keys()].filter(isListed).flatMap((name) => commandsOf(name, scripts, visited)),
      command,
    ];
  });
}

export function frameworksIn(commands: string[]): string[] {
  const text = commands.join("\n");
  const named = FRAMEWORKS.filter((name) => new RegExp(`(?<![a-z-])${name}(?![\\w-])`).test(text));
  const others = Object.entries(OTHER_RUNNERS).filter(([, runner]) => runner.test(text));
  return unique([...others.map(([name]) => name), ...named]);
}

export function frameworksAmong(dependencies: string[]): string[] {
  return FRAMEWORKS.filter((name) => dependencies.includes(name) || dependencies.includes(`@${name}/test`));
}

/** Whether a folder added to the end narrows the run. After most flags it could be taken for a value. */
export function takesPaths(commands: string[]): boolean {
  return /(^|[ /])(vitest( run| --run)?|jest(\.js)?)$/.test(commands.at(-1) ?? "");
}

// Which tests each JavaScript framework runs, by its arguments and its settings.

import { t } from "@vscode/l10n";
import type { Fault } from "../../../core/checks/facts";
import { quoted } from "../../../core/checks/finding";
import { globMatcher } from "../../../core/globs";
import { objectIn, tableOf } from "../../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf } from "../../../core/paths";
import {
  isPlannedIn,
  likely,
  outside,
  pathsGiven,
  sure,
  type Invocation,
  type Program,
} from "../../commands/program";
import { operandsOf, valuesOf } from "../../commands/shell";
import { settingAt, settingsIn, stringsAt, UNKNOWN } from "./settings";
import { whyNotInstalled } from "./workspace";

const VITEST_DEFAULT = ["**/*.{test,spec}.?(c|m)[jt]s?(x)"];
const JEST_DEFAULT = ["**/__tests__/**/*.?([mc])[jt]s?(x)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x)"];
const PLAIN_PRESET = /^(ts-jest|jest-expo|react-native|jest-preset-angular)/;

const framework = (whySkips: Program["whySkips"]): Program => ({ whyFails: whyNotInstalled, whySkips });
const runsAnyTest = framework(() => undefined);

export const TEST_FRAMEWORKS: Record<string, Program> = {
  vitest: framework(whyVitestSkips),
  jest: framework(whyJestSkips),
  mocha: framework(whyMochaSkips),
  playwright: framework(whyPlaywrightSkips),
  cypress: framework((_, test) =>
    /cypress|\.cy\.|e2e/.test(test) ? undefined : likely(t`it is no Cypress test.`),
  ),
  tsc: { whyFails: whyNotInstalled },
  ng: { whyFails: whyNotInstalled },
  karma: runsAnyTest,
  jasmine: runsAnyTest,
  ava: runsAnyTest,
  node: {
    whySkips: (invocation, test) =>
      invocation.words.includes("--test") ? besideGiven(invocation, test) : undefined,
    mayRunAnything: true,
  },
};

async function whyVitestSkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { words, folder, files } = invocation;
  const root = joinPaths(folder, ...valuesOf(words, "--root", "-r"));
  const { path, settings } = await settingsFor(
    { ...invocation, folder: root },
    /^vitest\.config\./,
    /^vite\.config\./,
  );
  const isSet = (key: string) => ![undefined, UNKNOWN].includes(settingAt(settings, key) as undefined);
  const hasProjects =
    ["test.projects", "test.workspace", "test.root", "test.dir", "root"].some(isSet) ||
    files.some((file) => /^vitest\.(workspace|projects)\./.test(nameOf(file))) ||
    words.some((word) => /^(related|--dir|--workspace)/.test(word));
  const unfiltered = filteredOut(invocation, test, ["run", "watch", "dev"]);
  if (hasProjects || unfiltered) return unfiltered;
  const relative = test.slice(root ? root.length + 1 : 0);
  const excluded = [settingAt(settings, "test.exclude")]
    .flat()
    .find((glob) => typeof glob === "string" && matchesAny([glob], relative) === true);
  if (typeof excluded === "string") return sure(t`\`${path}\` leaves out \`${excluded}\`.`);
  const included = stringsAt(settings, "test.include", VITEST_DEFAULT);
  return included && (outside([root], test) ?? unmatched(included, relative));
}

async function whyJestSkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { path, settings } = await settingsFor(invocation, /^jest\.config\./, /^package\.json$/);
  const unfiltered = filteredOut(invocation, test, []);
  const isOverridden = invocation.words.some((word) =>
    /^--(root|testMatch|testRegex|projects|findRelated)/.test(word),
  );
  if (isOverridden || unfiltered) return isOverridden ? undefined : unfiltered;
  const projects = [settingAt(settings, "projects") ?? settings ?? {}].flat();
  const faults = projects.map((project) =>
    whyProjectSkips(project, path ? folderOf(path) : invocation.folder, test),
  );
  return faults.every(Boolean) ? faults[0] : undefined;
}

function whyProjectSkips(settings: unknown, home: string, test: string): Fault | undefined {
  const [rootDir] = stringsAt(settings, "rootDir", [""]) ?? [];
  const [preset] = stringsAt(settings, "preset", ["ts-jest"]) ?? [];
  if (rootDir === undefined || !PLAIN_PRESET.test(preset ?? "")) return undefined;
  const root = joinPaths(home, rootDir);
  const inRoot = (pattern: string) => joinPaths(root, pattern.replace("<rootDir>", ""));
  const elsewhere = outside(stringsAt(settings, "roots", [""])?.map(inRoot) ?? [], test);
  // These are regular expressions. Only those that are plain text are tried, since any other could run for ever.
  const ignored = stringsAt(settings, "testPathIgnorePatterns", [])?.find((pattern) =>
    pattern.startsWith("<rootDir>")
      ? test.startsWith(inRoot(pattern) + (pattern.endsWith("/") ? "/" : ""))
      : /^[\w/-]+$/.test(pattern) && `/${test}`.includes(pattern),
  );
  if (elsewhere || ignored) return elsewhere ?? sure(t`it leaves out \`${ignored ?? ""}\`.`);
  const globs =
    settingAt(settings, "testRegex") === undefined && stringsAt(settings, "testMatch", JEST_DEFAULT);
  return globs
    ? unmatched(
        globs.map((glob) => (glob.startsWith("<rootDir>") ? inRoot(glob) : glob)),
        test,
      )
    : undefined;
}

async function whyMochaSkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { settings } = await settingsFor(invocation, /^\.mocharc\./, /^package\.json$/);
  const specs = stringsAt(settings, "spec", []);
  if (!specs) return undefined;
  const words = ["mocha", ...specs, ...invocation.words.slice(1)];
  const flags = ["-r", "--require", "--config", "--file", "-R", "--reporter"];
  const isGiven = pathsGiven({ ...invocation, words }, flags).length > 0;
  return besideGiven({ ...invocation, words: isGiven ? words : ["mocha", "test"] }, test, flags);
}

async function whyPlaywrightSkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { path, settings } = await settingsFor(invocation, /^playwright\.config\./);
  const folders = [settings, ...[settingAt(settings, "projects") ?? []].flat()].map((one) =>
    settingAt(one, "testDir"),
  );
  const named = folders.filter((one) => typeof one === "string");
  if (folders.includes(UNKNOWN) || folders[0] === undefined) return undefined;
  return outside(
    named.map((one) => joinPaths(folderOf(path), one)),
    test,
  );
}

/** A file that is given may load the others in its folder, so only one outside that folder is surely left out. */
function besideGiven(
  invocation: Invocation,
  test: string,
  flags = ["--import", "--require", "-r"],
): Fault | undefined {
  const given = pathsGiven(invocation, flags);
  const fault = outside(given.length > 0 ? given : [invocation.folder], test);
  const isBeside = given.some((path) => invocation.files.includes(path) && isUnder(folderOf(path), test));
  return fault && { ...fault, isSure: !isBeside };
}

/** Vitest and Jest take parts of paths. A word after a flag may be its value, so it alone proves nothing. */
function filteredOut({ words }: Invocation, test: string, subcommands: string[]): Fault | undefined {
  const flags = words.filter(
    (word) => /^-[^=]*$/.test(word) && !/^--(run|runInBand|ci|coverage|silent|verbose|)$/.test(word),
  );
  const filtersAmong = (operands: string[]) => operands.filter((word) => !subcommands.includes(word));
  const filters = filtersAmong(operandsOf(words, flags));
  const mayMatch = (filter: string) =>
    /[*|\\^$]/.test(filter) ||
    test.toLowerCase().includes(
      joinPaths(filter.replace(/:\d+$/, ""))
        .replace(/^(\.\.\/)+/, "")
        .toLowerCase(),
    );
  if (filters.length === 0 || filtersAmong(operandsOf(words)).some(mayMatch)) return undefined;
  return sure(t`it looks only in ${quoted(filters)}.`);
}

function unmatched(globs: string[], path: string): Fault | undefined {
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  return matchesAny(wanted, path) === false
    ? sure(t`it collects only files named ${quoted(wanted)}.`)
    : undefined;
}

/** Undefined if a glob could not be tried. */
function matchesAny(globs: string[], path: string): boolean | undefined {
  const answers = globs.map((glob) =>
    glob.startsWith("..") ? undefined : globMatcher(glob.replace(/^\.\//, ""))?.(path),
  );
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** From the file given with `--config`, or else the first in the folder to fit one of `names`. A step that changes it makes it unknown. */
async function settingsFor(
  invocation: Invocation,
  ...names: RegExp[]
): Promise<{ path: string; settings: unknown }> {
  const { words, folder, files, repository } = invocation;
  const here = files.filter((file) => folderOf(file) === folder);
  const [path] = [
    ...valuesOf(words, "--config", "-c").map((given) => joinPaths(folder, given)),
    ...names.flatMap((name) => here.filter((file) => name.test(nameOf(file)))),
  ];
  if (path === undefined) return { path: "", settings: undefined };
  const tool = nameOf(words[0] ?? "").replace(/^_|\.c?js$/, "");
  const isManifest = nameOf(path) === "package.json";
  const text = isPlannedIn(invocation, path, isManifest ? tool : "")
    ? undefined
    : await repository.read(path);
  if (text === undefined || /\.ya?ml$/.test(path)) return { path, settings: UNKNOWN };
  return { path, settings: isManifest ? tableOf(objectIn(text))[tool] : await settingsIn(path, text) };
}

import { t } from "@vscode/l10n";
import type { Fault, RepositoryFacts } from "../../core/checks/facts";
import { quoted } from "../../core/checks/finding";
import { globMatcher } from "../../core/globs";
import { stringsIn, tomlValue } from "../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf } from "../../core/paths";
import {
  hasPath,
  isPlannedIn,
  nearestFile,
  outside,
  pathsGiven,
  sure,
  type Invocation,
  type Program,
} from "../commands/program";
import { valuesOf } from "../commands/shell";
import { iniValue } from "./ini";

const SETTINGS_FILES = [
  "pytest.toml",
  ".pytest.toml",
  "pytest.ini",
  "pyproject.toml",
  "tox.ini",
  "setup.cfg",
];
const FLAGS_WITH_VALUES =
  "-k -m -c -p -o -n -W --cov --cov-config --ignore --ignore-glob --deselect --rootdir --basetemp --ds".split(
    " ",
  );
const DEFAULT_NAMES = ["test_*.py", "*_test.py"];

/** It can be told to collect files of any name, so any Python will do as a marker. */
export const pytest: Program = { marker: /\.py$/, whySkips };

/** The words of one of pytest's settings, from whichever file in `folder` has it. */
export async function pytestSetting(
  key: string,
  folder: string,
  repository: Pick<RepositoryFacts, "read">,
): Promise<string[]> {
  const [toml, hiddenToml, ini, project, tox, setup] = await Promise.all(
    SETTINGS_FILES.map((name) => repository.read(joinPaths(folder, name))),
  );
  const values = [
    ...stringsIn(tomlValue(toml ?? hiddenToml, `pytest.${key}`)),
    iniValue(ini, "pytest", key),
    ...["tool.pytest.ini_options", "tool.pytest"].flatMap((table) =>
      stringsIn(tomlValue(project, `${table}.${key}`)),
    ),
    iniValue(tox, "pytest", key),
    iniValue(setup, "tool:pytest", key),
  ];
  return values.flatMap((value) => value?.match(/\S+/g) ?? []);
}

async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { words, folder, repository } = invocation;
  const given = pathsGiven(invocation, FLAGS_WITH_VALUES);
  const settings = nearestFile(invocation, given[0] ?? folder, ...SETTINGS_FILES) ?? "";
  const isOverridden = words.some((word) => /^(-c|-o|--pyargs|--override-ini)\b|\$/.test(word));
  const isReconfigured = SETTINGS_FILES.some((name) =>
    isPlannedIn(invocation, joinPaths(folderOf(settings), name), "test"),
  );
  if (given.includes(test) || isOverridden || isReconfigured) return undefined;

  const setting = (key: string) => pytestSetting(key, folderOf(settings), repository);
  const [testPaths, names, options] = await Promise.all([
    setting("testpaths"),
    setting("python_files"),
    setting("addopts"),
  ]);
  const ignored = valuesOf([...words, ...options], "--ignore").find((path) =>
    isUnder(joinPaths(folder, path), test),
  );
  if (ignored) return sure(t`it leaves out \`${ignored}\`.`);
  const configured =
    folderOf(settings) === folder
      ? testPaths.map((path) => joinPaths(folder, path.replace(/[^/]*\*.*/, "")))
      : [];
  const places = [given, configured.filter((path) => hasPath(invocation, path)), [folder]].find(
    ({ length }) => length > 0,
  );
  return outside(places ?? [], test) ?? misnamed(test, names.length > 0 ? names : DEFAULT_NAMES, repository);
}

/** A file that is there already may hold base classes, whose cases run through other files. */
function misnamed(test: string, patterns: string[], { files }: RepositoryFacts): Fault | undefined {
  const fits = (pattern: string) => globMatcher(nameOf(pattern))?.(nameOf(test)) ?? true;
  if (patterns.some(fits)) return undefined;
  return { reason: t`it collects only files named ${quoted(patterns)}.`, isSure: !files.includes(test) };
}

import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { isTest } from "../../core/file-roles";
import { stringsIn, tableOf, tomlValue } from "../../core/manifest";
import { isUnder, joinPaths, nameOf } from "../../core/paths";
import { likely, type Invocation } from "../commands/program";
import { iniSection, iniValue } from "./ini";
import { pytest, pytestSetting } from "./pytest";
import {
  frameworksOfTests,
  hasAnyFile,
  locationsOf,
  namesIn,
  readAllIn,
  readIn,
  runIn,
  shellWord,
  testsUnder,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

const MANIFESTS = ["pyproject.toml", "setup.py", "setup.cfg", "pytest.ini", "Pipfile", "manage.py"];
const REQUIREMENTS = /requirements[^/]*\.txt$/;
const STYLES = { pytest: /^(import pytest|(async )?def test_)/m, unittest: /TestCase\b/ };

export const pythonTests: TestRunner = {
  family: "Python",
  programs: {
    pytest,
    unittest: { marker: /^test.*\.py$/, whySkips: () => undefined },
    python: { whyFails: missingLabel, whySkips: () => undefined, mayRunAnything: true },
    tox: { marker: /^(tox\.(ini|toml)|pyproject\.toml|setup\.cfg)$/ },
  },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, path, repository } = place;
  // The requirements of a `tests` folder do not make it a package.
  const requirements = isTest(joinPaths(folder, "a.py")) ? [] : namesIn(place, REQUIREMENTS);
  if (folder && !hasAnyFile(place, ...MANIFESTS, "tox.ini", ...requirements)) return undefined;
  const files = repository.files.filter(
    (file) => isUnder(folder, file) && file.endsWith(".py") && isTest(file),
  );
  if (files.length === 0) return undefined;

  const [manifests, tox] = await Promise.all([
    readAllIn(place, [...MANIFESTS, ...requirements]),
    readIn(place, "tox.ini"),
  ]);
  const runner = await plainRunner(place, manifests, tox, files);
  if (!runner) return undefined;
  const toxCommands = iniValue(tox, "testenv", "commands");
  const launcher = runner.command.startsWith("tox") ? "" : await launcherOf(place);
  return {
    framework: runner.framework,
    command: runIn(folder, launcher + runner.command),
    scripts: toxCommands ? [`tox: ${toxCommands.replace(/\s*\\?\n\s*/g, " ")}`] : [],
    locations: locationsOf(await collectedTests(place), path),
  };
}

/** How the tests are run from inside the package and its environment. */
async function plainRunner(
  place: Place,
  manifests: string,
  tox: string | undefined,
  files: string[],
): Promise<Runner | undefined> {
  const plainPytest = { framework: "pytest", command: "pytest" };
  const unittest = (command: string) => ({ framework: "unittest", command });
  if (manifests.includes("pytest") || hasAnyFile(place, "pytest.ini")) return plainPytest;
  // When only tox knows of pytest, only tox's environment is sure to have it.
  if (iniSection(tox, "testenv")?.includes("pytest")) return { ...plainPytest, command: "tox -e py" };
  if (tox?.includes("[pytest]") || files.some((file) => nameOf(file) === "conftest.py")) return plainPytest;
  const script = ["runtests.py", "tests/runtests.py", "bin/test"].find((name) => hasAnyFile(place, name));
  if (script) return unittest(`python ${script}`);
  if (hasAnyFile(place, "manage.py")) return unittest("python manage.py test");

  const discoverable = files.filter((file) => nameOf(file).startsWith("test"));
  if ((await frameworksOfTests(discoverable, STYLES, place.repository)) === "unittest") {
    // unittest's discovery skips a folder without `__init__.py`, unless it is told to start there.
    const start = ["tests", "test"].find(
      (name) =>
        !hasAnyFile(place, `${name}/__init__.py`) &&
        discoverable.some((file) => isUnder(joinPaths(place.folder, name), file)),
    );
    return unittest(start ? `python -m unittest discover -s ${start}` : "python -m unittest");
  }
  return files.some((file) => /^test_|_test\.py$/.test(nameOf(file))) ? plainPytest : undefined;
}

/** The command prefix, such as `poetry run `, for the project's environment. `uv.lock` may be further up. */
async function launcherOf(place: Place): Promise<string> {
  const project = await readIn(place, "pyproject.toml");
  if (hasAnyFile(place, "poetry.lock")) return "poetry run ";
  if (project !== undefined && upFrom(place).some((above) => hasAnyFile(above, "uv.lock"))) {
    return `uv run ${uvSelection(project)}`;
  }
  if (hasAnyFile(place, "pdm.lock")) return "pdm run ";
  if (hasAnyFile(place, "Pipfile")) return "pipenv run ";
  return project?.includes("[tool.poetry") ? "poetry run " : "";
}

/** uv installs only the default groups, so another group or an extra that holds pytest has to be asked for. */
function uvSelection(project: string): string {
  const withPytest = (key: string) =>
    Object.entries(tableOf(tomlValue(project, key)))
      .filter(([, list]) => stringsIn(list).some((requirement) => /^pytest(?![\w-])/.test(requirement)))
      .map(([name]) => name);
  const groups = withPytest("dependency-groups");
  const defaults = ["dev", ...stringsIn(tomlValue(project, "tool.uv.default-groups"))];
  const isInstalled = defaults.includes("all") || groups.some((group) => defaults.includes(group));
  if (isInstalled || withPytest("tool.uv").length > 0) return "";
  const [flag, names] =
    groups.length > 0 ? ["--group", groups] : ["--extra", withPytest("project.optional-dependencies")];
  const name = names.find((candidate) => candidate.startsWith("test")) ?? names[0];
  return name ? `${flag} ${shellWord(name)} ` : "";
}

async function collectedTests(place: Place): Promise<string[]> {
  const { folder, repository } = place;
  const testPaths = await pytestSetting("testpaths", folder, repository);
  const tests = testsUnder(folder, repository);
  const collected = tests.filter((test) => testPaths.some((path) => isUnder(joinPaths(folder, path), test)));
  return collected.length > 0 ? collected : tests;
}

/** `manage.py test billing` names an app or a module, which could also come from an installed package. */
function missingLabel({ words, files }: Invocation): Fault | undefined {
  const [script = "", command, label = ""] = words.slice(1);
  if (nameOf(script) !== "manage.py" || command !== "test" || !/^\w[\w.]*$/.test(label)) return undefined;
  const [app = ""] = label.split(".");
  const isThere = files.some((file) => `/${file}`.includes(`/${app}/`) || nameOf(file) === `${app}.py`);
  return isThere ? undefined : likely(t`there is no \`${app}\`.`);
}

import { tally } from "../core/collections";
import { parsePackage } from "../core/manifest";
import { folderOf, holdsTestCases, isTest, isUnder, joinPaths, languageOf, nameOf } from "../core/paths";
import type { Repository } from "./repository";

export interface TestSetup {
  /** The package's folder; empty at the root. */
  folder: string;
  framework: string;
  /** Runs from the repository's root. */
  command: string;
  /** What the package's own test scripts run, for whoever needs a narrower command. */
  scripts: string[];
  locations: string[];
}

type Runner = Pick<TestSetup, "framework" | "command"> & { scripts?: string[] };

const NODE_FRAMEWORKS = [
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
const LOCK_FILES = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };
const PYTHON_MANIFESTS = [
  "pyproject.toml",
  "setup.py",
  "setup.cfg",
  "tox.ini",
  "pytest.ini",
  "requirements.txt",
  "manage.py",
];

/** A file that marks a package, and how such a package is tested. */
const MARKED_RUNNERS: [string, Runner][] = [
  ["go.mod", { framework: "go test", command: "go test ./..." }],
  ["Cargo.toml", { framework: "cargo test", command: "cargo test" }],
  ["pom.xml", { framework: "JUnit", command: "mvn test" }],
  ["gradlew", { framework: "JUnit", command: "./gradlew test" }],
  [".rspec", { framework: "RSpec", command: "bundle exec rspec" }],
  ["Package.swift", { framework: "XCTest", command: "swift test" }],
  ["mix.exs", { framework: "ExUnit", command: "mix test" }],
];

/** How the package that holds `path` is tested. In a monorepo that is the nearest one with tests. */
export async function testSetupFor(path: string, repository: Repository): Promise<TestSetup | undefined> {
  const detectors = path.endsWith(".py")
    ? [pythonRunner, markedRunner, nodeRunner]
    : [markedRunner, nodeRunner, pythonRunner];
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    for (const detect of [...detectors, makeRunner]) {
      const runner = await detect(folder, repository);
      if (!runner) continue;
      const command = folder
        ? `cd ${folder.includes(" ") ? `"${folder}"` : folder} && ${runner.command}`
        : runner.command;
      return { scripts: [], ...runner, folder, command, locations: testLocations(folder, path, repository) };
    }
    if (!folder) return undefined;
  }
}

function markedRunner(folder: string, repository: Repository): Runner | undefined {
  return MARKED_RUNNERS.find(([marker]) => repository.has(joinPaths(folder, marker)))?.[1];
}

async function nodeRunner(folder: string, repository: Repository): Promise<Runner | undefined> {
  const { scripts, dependencies } = parsePackage(await repository.read(joinPaths(folder, "package.json")));
  const testScripts = [...scripts].filter(
    ([name, script]) => /^test\b/.test(name) && !script.includes("no test specified"),
  );
  const [script] = testScripts.find(([name]) => name === "test") ?? testScripts[0] ?? [];
  if (!script) return undefined;
  const text = testScripts.flat().join(" ");
  const inScripts = NODE_FRAMEWORKS.filter((name) => new RegExp(`\\b${name}\\b`).test(text));
  const framework = /\bnode\b[^&|]* --test\b/.test(text)
    ? "node:test"
    : (inScripts.length > 0 ? inScripts : NODE_FRAMEWORKS.filter((name) => dependencies.includes(name))).join(
        ", ",
      );
  const manager =
    Object.entries(LOCK_FILES).find(
      ([lock]) => repository.has(joinPaths(folder, lock)) || repository.has(lock),
    )?.[1] ?? "npm";
  return {
    framework,
    command: script === "test" && manager !== "bun" ? `${manager} test` : `${manager} run ${script}`,
    scripts: testScripts.slice(0, 12).map(([name, body]) => `${name}: ${body}`),
  };
}

async function pythonRunner(folder: string, repository: Repository): Promise<Runner | undefined> {
  const inFolder = (name: string) => joinPaths(folder, name);
  const manifests = PYTHON_MANIFESTS.map(inFolder).filter((path) => repository.has(path));
  const tests = repository.files.filter(
    (path) => isUnder(folder, path) && path.endsWith(".py") && isTest(path),
  );
  if (tests.length === 0 || (manifests.length === 0 && folder !== "")) return undefined;
  const configuration = await Promise.all(manifests.map((path) => repository.read(path)));
  if (
    configuration.some((text) => text?.includes("pytest")) ||
    tests.some((path) => nameOf(path) === "conftest.py")
  ) {
    return { framework: "pytest", command: "pytest" };
  }
  const script = ["runtests.py", "tests/runtests.py", "bin/test"].find((name) =>
    repository.has(inFolder(name)),
  );
  if (script) return { framework: "unittest", command: `python ${script}` };
  if (repository.has(inFolder("manage.py"))) {
    return { framework: "unittest", command: "python manage.py test" };
  }
  const sample = await Promise.all(tests.slice(0, 10).map((path) => repository.read(path)));
  const usesUnittest = sample.some((text) => text?.includes("TestCase"));
  return usesUnittest
    ? { framework: "unittest", command: "python -m unittest" }
    : { framework: "pytest", command: "pytest" };
}

async function makeRunner(folder: string, repository: Repository): Promise<Runner | undefined> {
  const target = /^(test|check):/m.exec((await repository.read(joinPaths(folder, "Makefile"))) ?? "")?.[1];
  return target ? { framework: "make", command: `make ${target}` } : undefined;
}

/** Where the package's tests in the language of `subject` are. */
function testLocations(folder: string, subject: string, repository: Repository): string[] {
  const familyOf = (path: string) => languageOf(path)?.replace("TypeScript", "JavaScript");
  const tests = repository.files.filter((path) => isUnder(folder, path) && holdsTestCases(path));
  const alike = tests.filter((path) => familyOf(path) === familyOf(subject));
  return tally((alike.length > 0 ? alike : tests).map(folderOf))
    .slice(0, 4)
    .map(([location]) => location || ".");
}

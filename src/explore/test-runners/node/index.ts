import { isSupporting } from "../../../core/file-roles";
import { parsePackage, type PackageManifest } from "../../../core/manifest";
import { folderOf, foldersAbove, isUnder, joinPaths, nameOf } from "../../../core/paths";
import { commandsOf, frameworksAmong, frameworksIn, takesPaths, testScriptsOf } from "./scripts";
import { TEST_FRAMEWORKS } from "./frameworks";
import { PACKAGE_MANAGERS } from "./managers";
import { TASK_RUNNERS } from "./task-runners";
import {
  below,
  hasAnyFile,
  locationsOf,
  readIn,
  runIn,
  shellWord,
  testsUnder,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "../runner";

const MANAGER_FILES = {
  pnpm: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
  yarn: ["yarn.lock", ".yarnrc.yml"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
};
const MAX_SCRIPTS = 12;
const MAX_MEMBERS_READ = 20;

export const nodeScripts: TestRunner = {
  family: "JavaScript",
  programs: { ...PACKAGE_MANAGERS, ...TASK_RUNNERS, ...TEST_FRAMEWORKS },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, path, repository } = place;
  const { scripts } = await manifestOf(place);
  const testScripts = testScriptsOf(scripts);
  const [script] = testScripts;
  if (!script) return undefined;
  const commands = commandsOf(script, scripts);
  const manager = await managerOf(place);
  const run =
    script === "test" && manager !== "bun" ? `${manager} test` : `${manager} run ${shellWord(script)}`;

  // The file's own package may have tests but no script, and leave running them to this one.
  const member =
    foldersAbove(path).find((above) => repository.has(joinPaths(above, "package.json"))) ?? folder;
  const memberTests = member === folder ? [] : testsUnder(member, repository);
  const filter =
    memberTests.length > 0 && takesPaths(commands)
      ? `${manager === "npm" ? " --" : ""} ${shellWord(below(folder, member))}`
      : "";
  const frameworks = frameworksIn(commands);
  return {
    framework: (frameworks.length > 0
      ? frameworks
      : await frameworksAround({ ...place, folder: member })
    ).join(", "),
    command: runIn(folder, run + filter),
    scripts: testScripts.slice(0, MAX_SCRIPTS).map((name) => `${name}: ${scripts.get(name) ?? ""}`),
    locations: locationsOf(memberTests.length > 0 ? memberTests : testsUnder(folder, repository), path),
  };
}

async function manifestOf(place: Place): Promise<PackageManifest> {
  return parsePackage(await readIn(place, "package.json"));
}

/** A workspace names its manager once, at its root, which need not be the repository's. */
async function managerOf(place: Place): Promise<string> {
  for (const above of upFrom(place)) {
    const { packageManager } = await manifestOf(above);
    if (Object.hasOwn(MANAGER_FILES, packageManager)) return packageManager;
    const locked = Object.entries(MANAGER_FILES).find(([, names]) => hasAnyFile(above, ...names));
    if (locked) return locked[0];
  }
  return "npm";
}

/** For a script that only delegates: what the package uses, else the packages above it, else those inside it. */
async function frameworksAround(place: Place): Promise<string[]> {
  const inside = place.repository.files
    .filter((file) => nameOf(file) === "package.json" && isUnder(place.folder, file) && !isSupporting(file))
    .slice(0, MAX_MEMBERS_READ)
    .map((file) => ({ ...place, folder: folderOf(file) }));
  for (const other of [...upFrom(place), ...inside]) {
    const { scripts, dependencies } = await manifestOf(other);
    const inScripts = frameworksIn(testScriptsOf(scripts).flatMap((script) => commandsOf(script, scripts)));
    const frameworks = inScripts.length > 0 ? inScripts : frameworksAmong(dependencies);
    if (frameworks.length > 0) return frameworks;
  }
  return [];
}

import { unique } from "../../core/collections";
import { familyOf, holdsTestCases, isNamedAsTest } from "../../core/file-roles";
import { folderOf, foldersAbove } from "../../core/paths";
import { CachedFiles } from "../cached-files";
import { whyTestIsSkipped } from "../commands/coverage";
import type { TestSetup } from "../evidence";
import type { Repository } from "../repository";
import { TEST_RUNNERS } from "./registry";
import { locationsOf, testsUnder, type TestRunner } from "./runner";

const MAX_LOCATIONS = 4;
const MAX_LOCATIONS_TRIED = 12;

/**
 * How the package that holds `path` is tested. In a monorepo that is the nearest one of the file's own
 * language, or failing that the nearest one of any, preferring one that has tests.
 */
export async function testSetupFor(path: string, repository: Repository): Promise<TestSetup | undefined> {
  const family = familyOf(path);
  const own = TEST_RUNNERS.filter((runner) => family !== undefined && runner.family === family);
  for await (const setup of setupsAbove(path, own, repository)) return setup;
  // A language with tests of its own is not tested by another's runner. A C extension of a Python package is.
  const hasOwnTests =
    family && repository.files.some((file) => familyOf(file) === family && isNamedAsTest(file));
  const others = TEST_RUNNERS.filter((runner) => !own.includes(runner) && !(hasOwnTests && runner.family));
  let nearest: TestSetup | undefined;
  for await (const setup of setupsAbove(path, others, repository)) {
    if (setup.locations.length > 0) return setup;
    nearest ??= setup;
  }
  return nearest;
}

async function* setupsAbove(
  path: string,
  testRunners: TestRunner[],
  repository: Repository,
): AsyncGenerator<TestSetup> {
  for (const folder of foldersAbove(path)) {
    for (const testRunner of testRunners) {
      const runner = await testRunner.detect({ folder, path, repository });
      if (!runner) continue;
      const found = unique(runner.locations ?? locationsOf(testsUnder(folder, repository), path));
      yield { folder, scripts: [], ...runner, ...(await sortedByReach(found, runner.command, repository)) };
    }
  }
}

/** Tells the folders whose tests the command runs from those that it leaves out, by one test of each. */
async function sortedByReach(
  folders: string[],
  command: string,
  repository: Repository,
): Promise<Pick<TestSetup, "locations" | "skipped">> {
  const files = new CachedFiles(repository);
  const [locations, skipped]: [string[], string[]] = [[], []];
  for (const folder of folders.slice(0, MAX_LOCATIONS_TRIED)) {
    const tests = repository.files.filter(
      (file) => (folderOf(file) || ".") === folder && holdsTestCases(file),
    );
    const test = tests.find(isNamedAsTest) ?? tests[0];
    const fault = test && (await whyTestIsSkipped(test, command, files, files));
    (fault ? skipped : locations).push(folder);
    if (locations.length === MAX_LOCATIONS) break;
  }
  return { locations, ...(skipped.length > 0 && { skipped }) };
}

import { unique } from "../../core/collections";
import { familyOf } from "../../core/file-roles";
import { foldersAbove } from "../../core/paths";
import type { TestSetup } from "../evidence";
import type { Repository } from "../repository";
import { cargo } from "./cargo";
import { cmake } from "./cmake";
import { dotnet } from "./dotnet";
import { goTest } from "./go";
import { gradle } from "./gradle";
import { make } from "./make";
import { maven } from "./maven";
import { mix } from "./mix";
import { nodeScripts } from "./node";
import { phpTests } from "./php";
import { pythonTests } from "./python";
import { rubyTests } from "./ruby";
import { locationsOf, testsUnder, type TestRunner } from "./runner";
import { swiftTest } from "./swift";

const MAX_LOCATIONS = 4;

/**
 * For a file of no language, such as a template, the earlier one wins within a folder. After a change here,
 * `npm test -- test/explore/registries -u` writes the table that `core` reads.
 */
export const TEST_RUNNERS: readonly TestRunner[] = [
  goTest,
  cargo,
  maven,
  gradle,
  dotnet,
  rubyTests,
  phpTests,
  swiftTest,
  mix,
  nodeScripts,
  pythonTests,
  cmake,
  make,
];

/**
 * How the package that holds `path` is tested. In a monorepo that is the nearest one of the file's own
 * language, or failing that the nearest one of any, preferring one that has tests.
 */
export async function testSetupFor(path: string, repository: Repository): Promise<TestSetup | undefined> {
  const own = TEST_RUNNERS.filter(({ family }) => family !== undefined && family === familyOf(path));
  const others = TEST_RUNNERS.filter((runner) => !own.includes(runner));
  for await (const setup of setupsAbove(path, own, repository)) return setup;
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
      const locations = runner.locations ?? locationsOf(testsUnder(folder, repository), path);
      yield { folder, scripts: [], ...runner, locations: unique(locations).slice(0, MAX_LOCATIONS) };
    }
  }
}

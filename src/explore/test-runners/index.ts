import { unique } from "../../core/collections";
import { familyOf } from "../../core/file-roles";
import { foldersAbove } from "../../core/paths";
import type { TestSetup } from "../evidence";
import type { Repository } from "../repository";
import { cargoRunner } from "./cargo";
import { dotnetRunner } from "./dotnet";
import { goRunner } from "./go";
import { gradleRunner } from "./gradle";
import { cmakeRunner, makeRunner } from "./make";
import { mavenRunner } from "./maven";
import { mixRunner } from "./mix";
import { nodeRunner } from "./node";
import { phpRunner } from "./php";
import { pythonRunner } from "./python";
import { rubyRunner } from "./ruby";
import { locationsOf, testsUnder, type Detector } from "./runner";
import { swiftRunner } from "./swift";

const MAX_LOCATIONS = 4;

/** By family of languages. For a file of no language, such as a template, the earlier one wins within a folder. */
const DETECTORS: Record<string, Detector[]> = {
  Go: [goRunner],
  Rust: [cargoRunner],
  Java: [mavenRunner, gradleRunner],
  "C#": [dotnetRunner],
  Ruby: [rubyRunner],
  PHP: [phpRunner],
  Swift: [swiftRunner],
  Elixir: [mixRunner],
  JavaScript: [nodeRunner],
  Python: [pythonRunner],
  C: [cmakeRunner],
};

/**
 * How the package that holds `path` is tested. In a monorepo that is the nearest one of the file's own
 * language, or failing that the nearest one of any, preferring one that has tests.
 */
export async function testSetupFor(path: string, repository: Repository): Promise<TestSetup | undefined> {
  const own = DETECTORS[familyOf(path) ?? ""] ?? [];
  const others = [...Object.values(DETECTORS).flat(), makeRunner].filter((detect) => !own.includes(detect));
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
  detectors: Detector[],
  repository: Repository,
): AsyncGenerator<TestSetup> {
  for (const folder of foldersAbove(path)) {
    for (const detect of detectors) {
      const runner = await detect({ folder, path, repository });
      if (!runner) continue;
      const locations = runner.locations ?? locationsOf(testsUnder(folder, repository), path);
      yield { folder, scripts: [], ...runner, locations: unique(locations).slice(0, MAX_LOCATIONS) };
    }
  }
}

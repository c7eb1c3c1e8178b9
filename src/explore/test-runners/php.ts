import { isUnder, joinPaths } from "../../core/paths";
import { hasAnyFile, readIn, runIn, type Place, type Runner, type TestRunner } from "./runner";

export const phpTests: TestRunner = {
  family: "PHP",
  programs: { composer: /^composer\.json$/, phpunit: /^phpunit(\.dist)?\.xml|Test\.php$/ },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const manifest = (await readIn(place, "composer.json")) ?? "";
  if (manifest.includes('"pestphp/pest"')) {
    return { framework: "Pest", command: runIn(place.folder, "vendor/bin/pest") };
  }
  if (hasAnyFile(place, "phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml")) {
    return { framework: "PHPUnit", command: runIn(place.folder, "vendor/bin/phpunit") };
  }
  // With no configuration, PHPUnit has to be told where the tests are.
  const hasTests = place.repository.files.some((file) => isUnder(joinPaths(place.folder, "tests"), file));
  return hasTests && manifest.includes('"phpunit/phpunit"')
    ? { framework: "PHPUnit", command: runIn(place.folder, "vendor/bin/phpunit tests") }
    : undefined;
}

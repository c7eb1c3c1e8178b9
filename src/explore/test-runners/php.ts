import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { composerScripts, withoutXmlComments } from "../../core/manifest";
import {
  isPlannedIn,
  likely,
  outside,
  pathsGiven,
  runsGivenPaths,
  sure,
  type Invocation,
} from "../commands/program";
import { operandsOf, valuesOf } from "../commands/shell";
import { isUnder, joinPaths } from "../../core/paths";
import { hasAnyFile, readIn, runIn, type Place, type Runner, type TestRunner } from "./runner";

const CONFIGURATIONS = ["phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml"];
const COMPOSER_COMMAND =
  /^(install|i|update|u|require|remove|dump-?autoload|validate|audit|outdated|show|why(-not)?|config|create-project|global|bump|clear-cache|diagnose)$/;

export const phpTests: TestRunner = {
  family: "PHP",
  programs: {
    composer: { marker: /^composer\.json$/, runsScripts: true, whyFails: whyComposerFails },
    phpunit: { marker: /^phpunit(\.dist)?\.xml|Test\.php$/, whySkips: whyPhpUnitSkips },
    pest: { marker: /^Pest\.php$|Test\.php$/, whySkips: whyPhpUnitSkips },
  },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const manifest = (await readIn(place, "composer.json")) ?? "";
  if (manifest.includes('"pestphp/pest"')) {
    return { framework: "Pest", command: runIn(place.folder, "vendor/bin/pest") };
  }
  if (hasAnyFile(place, ...CONFIGURATIONS)) {
    return { framework: "PHPUnit", command: runIn(place.folder, "vendor/bin/phpunit") };
  }
  // With no configuration, PHPUnit has to be told where the tests are.
  const hasTests = place.repository.files.some((file) => isUnder(joinPaths(place.folder, "tests"), file));
  return hasTests && manifest.includes('"phpunit/phpunit"')
    ? { framework: "PHPUnit", command: runIn(place.folder, "vendor/bin/phpunit tests") }
    : undefined;
}

async function whyComposerFails(invocation: Invocation): Promise<Fault | undefined> {
  const { words, folder, repository } = invocation;
  const [first = "", second = ""] = operandsOf(words, ["-d", "--working-dir"]);
  const isExplicit = /^run(-script)?$/.test(first);
  const script = isExplicit ? second : first;
  if (!script || (!isExplicit && COMPOSER_COMMAND.test(script))) return undefined;
  const path = joinPaths(folder, ...valuesOf(words, "-d", "--working-dir"), "composer.json");
  if (
    composerScripts(await repository.read(path)).includes(script) ||
    isPlannedIn(invocation, path, script)
  ) {
    return undefined;
  }
  // A plugin may add a command, but hardly this one.
  return (isExplicit || /^test|:/.test(script) ? sure : likely)(t`\`${path}\` has no script \`${script}\`.`);
}

/** Given no path, it runs its configuration's suites, or those that `--testsuite` names. */
async function whyPhpUnitSkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { words, folder, files, repository } = invocation;
  const path = CONFIGURATIONS.map((name) => joinPaths(folder, name)).find((one) => files.includes(one));
  const isOwnChoice =
    pathsGiven(invocation).length > 0 || words.some((word) => /^(-c|--configuration)/.test(word));
  if (!path || isOwnChoice || isPlannedIn(invocation, path)) return runsGivenPaths()(invocation, test);
  const wanted = valuesOf(words, "--testsuite").flatMap((list) => list.split(","));
  const suites = [
    ...withoutXmlComments((await repository.read(path)) ?? "").matchAll(
      /<testsuite name="([^"]*)"([^]*?)<\/testsuite>/g,
    ),
  ];
  const places = suites
    .filter(([, name = ""]) => wanted.length === 0 || wanted.includes(name))
    .flatMap(([, , list = ""]) => [...list.matchAll(/<(?:directory|file)\b[^>]*>([^<*]*)/g)])
    .map(([, place = ""]) => joinPaths(folder, place.trim()));
  return outside(places, test);
}

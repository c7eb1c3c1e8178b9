import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { runsGivenPaths, sure, type Invocation } from "../commands/program";
import {
  below,
  hasAnyFile,
  namesIn,
  readAllIn,
  runIn,
  testsUnder,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

export const rubyTests: TestRunner = {
  family: "Ruby",
  programs: { rspec: { marker: /_spec\.rb$|^\.rspec$/, whySkips }, rake: { marker: /^Rakefile$/i } },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, repository } = place;
  const gemspecs = namesIn(place, /\.gemspec$/);
  if (gemspecs.length === 0 && !hasAnyFile(place, "Gemfile", ".rspec", "Rakefile")) return undefined;
  const tests = testsUnder(folder, repository)
    .map((test) => below(folder, test))
    .filter((test) => /^(spec|test)\/.*\.rb$/.test(test));
  const specs = tests.filter((test) => test.startsWith("spec/") && test.endsWith("_spec.rb"));
  const setUp = await readAllIn(place, ["Gemfile", "Rakefile", ...gemspecs]);
  const bundled = upFrom(place).some((above) => hasAnyFile(above, "Gemfile")) ? "bundle exec " : "";
  const runner = (framework: string, command: string) => ({ framework, command: runIn(folder, command) });

  // Minitest has specs too.
  const isRSpec =
    hasAnyFile(place, ".rspec") ||
    (specs.length > 0 && (/rspec/i.test(setUp) || !setUp.includes("minitest")));
  if (isRSpec && specs.length * 2 >= tests.length) return runner("RSpec", `${bundled}rspec`);
  if (tests.length === 0) return undefined;
  const framework = setUp.includes("test-unit") ? "test-unit" : "Minitest";
  if (hasAnyFile(place, "bin/test")) return runner(framework, "bin/test");
  if (hasAnyFile(place, "bin/rails")) return runner(framework, "bin/rails test");
  return hasAnyFile(place, "Rakefile") ? runner(framework, `${bundled}rake test`) : undefined;
}

async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const isMinitest =
    test.endsWith("_test.rb") && !invocation.words.some((word) => /_test|pattern|^-P/.test(word));
  return isMinitest
    ? sure(t`RSpec runs only files named \`*_spec.rb\`.`)
    : runsGivenPaths()(invocation, test);
}

import { runsGivenPaths, type Program } from "../commands/program";
import { readIn, runIn, type Place, type Runner, type TestRunner } from "./runner";

const program: Program = { marker: /^pubspec\.yaml$/, needsProject: true, whySkips: runsGivenPaths("test") };

export const dartTests: TestRunner = {
  family: "Dart",
  programs: { dart: program, flutter: program },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const manifest = await readIn(place, "pubspec.yaml");
  if (manifest === undefined) return undefined;
  const isFlutter = /^\s+sdk:\s*["']?flutter\b/m.test(manifest);
  return {
    framework: isFlutter ? "flutter_test" : "package:test",
    command: runIn(place.folder, isFlutter ? "flutter test" : "dart test"),
  };
}

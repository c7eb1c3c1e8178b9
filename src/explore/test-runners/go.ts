import { hasAnyFile, locationsOf, ownTests, runIn, type Place, type Runner, type TestRunner } from "./runner";

export const goTest: TestRunner = { family: "Go", programs: { go: /^go\.mod$/ }, detect };

function detect(place: Place): Runner | undefined {
  if (!hasAnyFile(place, "go.mod")) return undefined;
  return {
    framework: "go test",
    command: runIn(place.folder, "go test ./..."),
    locations: locationsOf(ownTests(place, "go.mod"), place.path),
  };
}

import { holds, locationsOf, ownTests, runIn, type Place, type Runner } from "./runner";

export function goRunner(place: Place): Runner | undefined {
  if (!holds(place, "go.mod")) return undefined;
  return {
    framework: "go test",
    command: runIn(place.folder, "go test ./..."),
    locations: locationsOf(ownTests(place, "go.mod"), place.path),
  };
}

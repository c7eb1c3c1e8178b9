import { runsGivenPaths } from "../commands/program";
import { hasAnyFile, runIn, type Place, type Runner, type TestRunner } from "./runner";

export const mix: TestRunner = {
  family: "Elixir",
  programs: {
    mix: { marker: /^mix\.exs$/, needsProject: true, whySkips: runsGivenPaths("test"), mayRunAnything: true },
  },
  detect,
};

function detect(place: Place): Runner | undefined {
  return hasAnyFile(place, "mix.exs")
    ? { framework: "ExUnit", command: runIn(place.folder, "mix test") }
    : undefined;
}

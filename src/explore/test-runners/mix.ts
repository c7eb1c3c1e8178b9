import { holds, runIn, type Place, type Runner } from "./runner";

export function mixRunner(place: Place): Runner | undefined {
  return holds(place, "mix.exs")
    ? { framework: "ExUnit", command: runIn(place.folder, "mix test") }
    : undefined;
}

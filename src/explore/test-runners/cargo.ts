import { crateName, stringsIn, tableOf, tomlValue } from "../../core/manifest";
import { isUnder, joinPaths } from "../../core/paths";
import { hasInlineTests } from "../related-tests";
import {
  locationsOf,
  ownTests,
  readIn,
  runIn,
  shellWord,
  testsUnder,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

export const cargo: TestRunner = { family: "Rust", programs: { cargo: /^Cargo\.toml$/ }, detect };

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, path, repository } = place;
  const manifest = await readIn(place, "Cargo.toml");
  if (manifest === undefined) return undefined;
  const workspace = await workspaceOf(place);
  const name = crateName(manifest);
  const command =
    workspace === undefined
      ? runIn(folder, "cargo test")
      : runIn(workspace, name ? `cargo test -p ${shellWord(name)}` : "cargo test --workspace");
  const inline = hasInlineTests(path, (await repository.read(path)) ?? "") ? [path] : [];
  const tests = name ? ownTests(place, "Cargo.toml") : testsUnder(folder, repository);
  return { framework: "cargo test", command, locations: [...inline, ...locationsOf(tests, path)] };
}

/** Cargo takes the nearest workspace, and requires a crate below it to be either a member or excluded. */
async function workspaceOf(place: Place): Promise<string | undefined> {
  for (const above of upFrom(place)) {
    const workspace = tomlValue(await readIn(above, "Cargo.toml"), "workspace");
    if (workspace === undefined) continue;
    const isExcluded = stringsIn(tableOf(workspace).exclude).some((excluded) =>
      isUnder(joinPaths(above.folder, excluded), place.folder),
    );
    if (!isExcluded) return above.folder;
  }
  return undefined;
}

import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { didYouMean, quoted } from "../../core/checks/finding";
import { nearestFile, sure, type Invocation } from "../commands/program";
import { valuesOf } from "../commands/shell";
import { crateName, stringsIn, tableOf, tomlValue } from "../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf, nearest } from "../../core/paths";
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

export const cargo: TestRunner = {
  family: "Rust",
  programs: { cargo: { marker: /^Cargo\.toml$/, needsProject: true, whyFails, whySkips } },
  detect,
};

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

async function whyFails({ words, files, repository }: Invocation): Promise<Fault | undefined> {
  const wanted = cratesOf(words).filter((crate) => /^[\w-]+$/.test(crate));
  if (wanted.length === 0 || !words.some((word) => /^(t|test|nextest)$/.test(word))) return undefined;
  const manifests = files.filter((file) => nameOf(file) === "Cargo.toml");
  const texts = await Promise.all(manifests.map((path) => repository.read(path)));
  const names = texts.flatMap((text) => crateName(text) ?? []);
  const missing = wanted.find((crate) => !names.includes(crate));
  // A manifest that the plan adds cannot be read yet, and may hold any name.
  if (!missing || texts.includes(undefined)) return undefined;
  return sure(t`there is no crate \`${missing}\`.${didYouMean(nearest(missing, names))}`);
}

async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { words, repository } = invocation;
  if (
    words.includes("--lib") &&
    !words.some((word) => /^--(tests?|all-targets)$/.test(word)) &&
    !/(^|\/)src\//.test(test)
  ) {
    return sure(t`it looks only in ${quoted(["src"])}.`);
  }
  const crates = cratesOf(words);
  const manifest = nearestFile(invocation, folderOf(test), "Cargo.toml");
  const own = manifest && crateName(await repository.read(manifest));
  const selectsMore = words.includes("--workspace") || crates.some((crate) => !/^[\w-]+$/.test(crate));
  if (!own || crates.length === 0 || selectsMore || crates.includes(own)) return undefined;
  return sure(t`it belongs to \`${own}\`, and the command tests only ${quoted(crates)}.`);
}

function cratesOf(words: string[]): string[] {
  return valuesOf(words, "-p", "--package");
}

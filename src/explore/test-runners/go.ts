import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { quoted } from "../../core/checks/finding";
import { folderOf, isUnder, joinPaths } from "../../core/paths";
import { hasPath, likely, nearestFile, sure, type Invocation } from "../commands/program";
import { operandsOf, valuesOf } from "../commands/shell";
import { hasAnyFile, locationsOf, ownTests, runIn, type Place, type Runner, type TestRunner } from "./runner";

const FLAGS_WITH_VALUES =
  "-C -o -run -skip -bench -tags -count -timeout -p -parallel -coverprofile -coverpkg -covermode".split(" ");

export const goTest: TestRunner = {
  family: "Go",
  programs: { go: { marker: /^go\.(mod|work)$/, needsProject: true, whyFails, whySkips } },
  detect,
};

function detect(place: Place): Runner | undefined {
  if (!hasAnyFile(place, "go.mod")) return undefined;
  return {
    framework: "go test",
    command: runIn(place.folder, "go test ./..."),
    locations: locationsOf(ownTests(place, "go.mod"), place.path),
  };
}

function whyFails(invocation: Invocation): Fault | undefined {
  const missing = packagesOf(invocation).find(({ folder }) => !hasPath(invocation, folder));
  return missing && sure(t`there is no \`${missing.folder}\`.`);
}

async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const tag = /^\/\/go:build (integration|e2e|acceptance|slow)$/m.exec(
    (await invocation.repository.read(test)) ?? "",
  )?.[1];
  if (tag && !invocation.words.join(" ").includes(tag)) return likely(t`it needs the build tag \`${tag}\`.`);
  const operands = operandsOf(invocation.words, FLAGS_WITH_VALUES);
  if (["vet", "build", "fmt", "mod", "generate"].includes(operands[0] ?? "")) {
    return sure(t`it runs no tests.`);
  }
  const given = packagesOf(invocation);
  // The others are import paths, or values of flags that we do not know.
  if (operands[0] !== "test" || given.length < operands.length - 1) return undefined;
  const packages = given.length > 0 ? given : [{ folder: homeOf(invocation), isTree: false }];
  const reaching = packages.find(({ folder, isTree }) =>
    isTree ? isUnder(folder, test) : [test, folderOf(test)].includes(folder),
  );
  if (!reaching) {
    return sure(
      t`it looks only in ${quoted(packages.map(({ folder, isTree }) => joinPaths(folder, isTree ? "..." : "") || "."))}.`,
    );
  }
  const module = nearestFile(invocation, folderOf(test), "go.mod");
  const isOtherModule =
    module !== nearestFile(invocation, reaching.folder, "go.mod") &&
    !nearestFile(invocation, reaching.folder, "go.work");
  return isOtherModule ? likely(t`it belongs to the module of \`${module ?? ""}\`.`) : undefined;
}

function packagesOf(invocation: Invocation): { folder: string; isTree: boolean }[] {
  return operandsOf(invocation.words, FLAGS_WITH_VALUES)
    .filter((word) => /^\.{1,2}(\/[\w./-]*)?$/.test(word) && !/\w\.{3}/.test(word))
    .map((word) => ({
      folder: joinPaths(homeOf(invocation), word.replace(/\.{3}$/, "")),
      isTree: word.endsWith("..."),
    }));
}

function homeOf({ words, folder }: Invocation): string {
  return joinPaths(folder, ...valuesOf(words, "-C"));
}

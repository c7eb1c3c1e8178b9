import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { joinPaths } from "../../core/paths";
import { hasPath, isPlannedIn, nearestFile, sure, type Invocation } from "../commands/program";
import { operandsOf, valuesOf } from "../commands/shell";
import { readIn, runIn, type Place, type Runner, type TestRunner } from "./runner";

export const make: TestRunner = {
  programs: {
    make: {
      marker: /^(GNU)?makefile(\.(in|am))?$|\.mk$|^CMakeLists\.txt$/i,
      runsScripts: true,
      whyFails: whyMakeFails,
    },
    just: { marker: /^\.?justfile$/i, runsScripts: true, whyFails: whyJustFails },
  },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const target = /^(test|check):(?!=)/m.exec((await readIn(place, "Makefile")) ?? "")?.[1];
  return target ? { framework: "make", command: runIn(place.folder, `make ${target}`) } : undefined;
}

async function whyMakeFails(invocation: Invocation): Promise<Fault | undefined> {
  const { words, files, repository } = invocation;
  const home = joinPaths(invocation.folder, ...valuesOf(words, "-C", "--directory"));
  const given = valuesOf(words, "-f", "--file");
  const paths = (given.length > 0 ? given : ["Makefile", "GNUmakefile", "makefile"]).map((name) =>
    joinPaths(home, name),
  );
  const path = paths.find((one) => files.includes(one));
  if (path === undefined) {
    const isGenerated =
      !hasPath(invocation, home) ||
      nearestFile(invocation, home, "CMakeLists.txt", "Makefile.in", "Makefile.am");
    return isGenerated ? undefined : sure(t`there is no \`${paths[0] ?? ""}\`.`);
  }
  const makefile = (await repository.read(path)) ?? "";
  const targets = makefile.match(/^[^\s:=#][^:=\n]*(?=:)/gm)?.flatMap((line) => line.split(/\s+/)) ?? [];
  // Included files and variables may give it any target.
  if (/^-?include /m.test(makefile) || targets.some((target) => /^\$|^%$/.test(target))) return undefined;
  const fits = (wanted: string, target: string) => {
    const [start = "", end] = target.split("%");
    return end === undefined ? wanted === target : wanted.startsWith(start) && wanted.endsWith(end);
  };
  const missing = operandsOf(words, ["-C", "--directory", "-f", "--file"])
    .filter((word) => !/=|^\d+$|\$/.test(word) && !isPlannedIn(invocation, path, word))
    .find((wanted) => !targets.some((target) => fits(wanted, target)));
  return missing === undefined ? undefined : sure(t`\`${path}\` has no target \`${missing}\`.`);
}

async function whyJustFails(invocation: Invocation): Promise<Fault | undefined> {
  const [, recipe = "-"] = invocation.words;
  const path = nearestFile(invocation, invocation.folder, "justfile", "Justfile", ".justfile");
  if (!path || !/^\w[\w-]*$/.test(recipe) || isPlannedIn(invocation, path, recipe)) return undefined;
  const isDefined = new RegExp(`^(@?|alias )${recipe}[ :]|^(import|mod)\\b`, "m");
  const text = (await invocation.repository.read(path)) ?? "";
  return isDefined.test(text) ? undefined : sure(t`\`${path}\` has no target \`${recipe}\`.`);
}

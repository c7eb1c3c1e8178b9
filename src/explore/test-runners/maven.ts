import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { hasPath, likely, outside, sure, type Invocation, type Program } from "../commands/program";
import { valuesOf } from "../commands/shell";
import { withoutXmlComments } from "../../core/manifest";
import { joinPaths, nameOf, stemOf } from "../../core/paths";
import { jvmFramework } from "./jvm";
import {
  below,
  hasAnyFile,
  readIn,
  runIn,
  shellWord,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

const program: Program = {
  marker: /^pom\.xml$/,
  needsProject: true,
  whyFails,
  whySkips,
  mayRunAnything: true,
};

export const maven: TestRunner = { family: "Java", programs: { mvn: program, mvnw: program }, detect };

async function detect(place: Place): Promise<Runner | undefined> {
  if (!hasAnyFile(place, "pom.xml")) return undefined;
  let root = place;
  const poms: string[] = [];
  const reached = [place.folder];
  for (const above of upFrom(place)) {
    const pom = withoutXmlComments((await readIn(above, "pom.xml")) ?? "");
    if (above !== place && !modulesOf(above.folder, pom).some((module) => reached.includes(module))) continue;
    root = above;
    reached.push(above.folder);
    poms.push(pom);
  }
  const program = hasAnyFile(root, "mvnw") ? "./mvnw" : "mvn";
  // Without `-am`, the modules that this one needs would have to be installed first.
  const selection = root === place ? "" : ` -pl ${shellWord(below(root.folder, place.folder))} -am`;
  return {
    framework: await jvmFramework(place, poms),
    command: runIn(root.folder, `${program} test${selection}`),
  };
}

function modulesOf(folder: string, pom: string): string[] {
  return [...pom.matchAll(/<(?:module|subproject)>([^<]+)</g)].map(([, module = ""]) =>
    joinPaths(folder, module.trim().replace(/\/pom\.xml$/, "")),
  );
}

async function whyFails(invocation: Invocation): Promise<Fault | undefined> {
  const { words, files, edits, repository } = invocation;
  const classes = valuesOf(words, "-Dtest", "-Dit.test").flatMap((list) =>
    list.replace(/#.*/, "").split(","),
  );
  const missing = classes.find((name) => /^\w+$/.test(name) && !files.some((file) => stemOf(file) === name));
  if (missing) return sure(t`there is no \`${missing}\`.`);
  for (const module of modulesSelected(invocation)) {
    const artifact = /:([\w.-]+)$/.exec(module)?.[1];
    if (!artifact) {
      if (!hasPath(invocation, module)) return sure(t`there is no \`${module}\`.`);
      continue;
    }
    const poms = files.filter((file) => nameOf(file) === "pom.xml");
    const texts = await Promise.all(poms.map(async (pom) => (await repository.read(pom)) ?? edits?.get(pom)));
    // An id may be built from a property.
    const mayHaveIt = (text = "") => text.includes(artifact) || text.includes("<artifactId>${");
    if (!texts.some(mayHaveIt)) return sure(t`there is no module \`${artifact}\`.`);
  }
  return undefined;
}

async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { words, files, repository } = invocation;
  if (words.some((word) => /^-D(skipTests|maven\.test\.skip)(=true)?$/.test(word))) {
    return sure(t`it runs no tests.`);
  }
  const modules = modulesSelected(invocation);
  const selectsMore =
    words.some((word) => /^(-amd?|--also-make)/.test(word)) || modules.some((one) => one.includes(":"));
  const elsewhere = outside(selectsMore ? [] : modules, test);
  if (elsewhere || !/IT\.(java|kt)$/.test(test)) return elsewhere;
  if (words.some((word) => /verify|install|integration|failsafe|^-Dtest|^-P/.test(word))) return undefined;
  const poms = await Promise.all(
    files.filter((file) => nameOf(file) === "pom.xml").map((pom) => repository.read(pom)),
  );
  const mayInclude = poms.some((pom = "") => /surefire(?:(?!<\/plugin>)[^])*<include>/.test(pom));
  return mayInclude ? undefined : likely(t`Maven runs a test named \`*IT\` only in its \`verify\` phase.`);
}

/** Each is a folder, or `:artifact`. One that is left out with `!` does not count. */
function modulesSelected({ words, folder }: Invocation): string[] {
  if (valuesOf(words, "-f", "--file").length > 0) return [];
  return valuesOf(words, "-pl", "--projects")
    .flatMap((list) => list.split(","))
    .filter((module) => /^[\w:.][\w.:/-]*$/.test(module))
    .map((module) => (module.includes(":") ? module : joinPaths(folder, module)));
}

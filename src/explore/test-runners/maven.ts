import { withoutXmlComments } from "../../core/manifest";
import { joinPaths } from "../../core/paths";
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

export const maven: TestRunner = { family: "Java", programs: { mvn: /^pom\.xml$/ }, detect };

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

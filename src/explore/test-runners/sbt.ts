import { jvmFramework } from "./jvm";
import { hasAnyFile, readIn, runIn, upFrom, type Place, type Runner, type TestRunner } from "./runner";

export const sbt: TestRunner = {
  family: "Java",
  programs: {
    sbt: { marker: /\.sbt$/, needsProject: true, whySkips: () => undefined, mayRunAnything: true },
  },
  detect,
};

/** A subproject may have a build file of its own, but sbt is started at the outermost one. */
async function detect(place: Place): Promise<Runner | undefined> {
  if (!hasAnyFile(place, "build.sbt")) return undefined;
  const root = upFrom(place).findLast((above) => hasAnyFile(above, "build.sbt")) ?? place;
  const framework = await jvmFramework(place, [(await readIn(root, "build.sbt")) ?? ""]);
  return { framework, command: runIn(root.folder, "sbt test") };
}

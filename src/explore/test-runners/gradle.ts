import { isUnder, nameOf } from "../../core/paths";
import { jvmFramework } from "./jvm";
import {
  below,
  hasAnyFile,
  readAllIn,
  runIn,
  shellWord,
  testsUnder,
  upFrom,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

const SETTINGS = ["settings.gradle", "settings.gradle.kts"];
const MULTIPLATFORM_SOURCES = /^src\/(common|jvm|js|native|ios|android)Main\//;
const DEVICE_TESTS = /(^|\/)src\/androidTest\w*\//;

export const gradle: TestRunner = { family: "Java", programs: { gradle: /\.gradle(\.kts)?$/ }, detect };

async function detect(place: Place): Promise<Runner | undefined> {
  const places = upFrom(place);
  const root = places.find((above) => hasAnyFile(above, ...SETTINGS)) ?? place;
  const settings = await readAllIn(root, SETTINGS);
  const project = below(root.folder, place.folder).replaceAll("/", ":");
  const isIncluded = namesProject(settings, project);
  // A subproject needs no build file when the root's configures it.
  const isProject =
    hasAnyFile(place, ...buildFilesOf(place), ...SETTINGS) ||
    (isIncluded && below(place.folder, place.path).startsWith("src/"));
  if (!isProject) return undefined;

  const wrapper = upFrom(root).find((above) => hasAnyFile(above, "gradlew"));
  const home = (wrapper ?? root).folder;
  const task = taskFor(place);
  // Settings can rename or move a project, and then only its folder is sure to select it.
  const hasPlainName = home === root.folder && isIncluded && !isRenamed(settings, project);
  const selection =
    place.folder === home
      ? task
      : hasPlainName
        ? shellWord(`:${project}:${task}`)
        : `-p ${shellWord(below(home, place.folder))} ${task}`;
  const buildFiles = await Promise.all(places.map((above) => readAllIn(above, buildFilesOf(above))));
  return {
    framework: await jvmFramework(place, buildFiles),
    command: runIn(home, `${wrapper ? "./gradlew" : "gradle"} ${selection}`),
  };
}

function buildFilesOf({ folder }: Place): string[] {
  return ["build", nameOf(folder)].flatMap((stem) => [`${stem}.gradle`, `${stem}.gradle.kts`]);
}

function namesProject(settings: string, project: string): boolean {
  return [...settings.matchAll(/["']:?([^"'\n]+)["']/g)].some(([, name]) => name === project);
}

function isRenamed(settings: string, project: string): boolean {
  return settings
    .split("\n")
    .some(
      (line) =>
        /(?<!rootProject)\.name\s*=[^=]/.test(line) &&
        (namesProject(line, project) || !/roject\(["']/.test(line)),
    );
}

/** Android's `test` covers every variant. The task of one variant has a name that plugins may change. */
function taskFor({ folder, path, repository }: Place): string {
  if (
    repository.files.some((file) => isUnder(folder, file) && MULTIPLATFORM_SOURCES.test(below(folder, file)))
  ) {
    return /^src\/jvm(Main|Test)\//.test(below(folder, path)) ? "jvmTest" : "allTests";
  }
  const tests = testsUnder(folder, repository);
  const needsDevice =
    DEVICE_TESTS.test(path) || (tests.length > 0 && tests.every((test) => DEVICE_TESTS.test(test)));
  return needsDevice ? "connectedAndroidTest" : "test";
}

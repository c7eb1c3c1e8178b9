import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { didYouMean } from "../../core/checks/finding";
import {
  hasPath,
  isPlannedIn,
  nearestFile,
  outside,
  sure,
  type Invocation,
  type Program,
} from "../commands/program";
import { operandsOf, valuesOf } from "../commands/shell";
import { folderOf, isUnder, joinPaths, nameOf, nearest } from "../../core/paths";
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

/** Settings that find, rename or load their projects, so that the names in them are not the whole list. */
const COMPUTED_SETTINGS =
  /\b(each|forEach|eachDir\w*|listFiles|walk\w*)\b|include.*\$|(?<!rootProject)\.name\s*=[^=]|\bapply[ (]+from|include\w*\(\s*[a-z*]/;
const FLAGS_WITH_VALUES = ["-p", "--project-dir", "--tests", "-x", "--exclude-task"];

const program: Program = {
  marker: /\.gradle(\.kts)?$/,
  runsScripts: true,
  whyFails,
  whySkips,
  mayRunAnything: true,
};

export const gradle: TestRunner = { family: "Java", programs: { gradle: program, gradlew: program }, detect };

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

async function whyFails(invocation: Invocation): Promise<Fault | undefined> {
  const home = homeOf(invocation);
  if (!hasPath(invocation, home)) return sure(t`there is no folder \`${home}\`.`);
  const { path, settings } = await settingsOf(invocation);
  const included = [...settings.matchAll(/["']:?([\w.:/-]+)["']/g)].map(([, name = ""]) =>
    name.replaceAll("/", ":"),
  );
  const isComputed = COMPUTED_SETTINGS.test(settings);
  // Gradle also takes the start of a name, and `lateFees` for `late-fees`.
  const folded = (name: string) => `:${name.replace(/[-_]/g, "").toLowerCase()}`;
  const isKnown = (project: string) =>
    included.some(
      (name) =>
        folded(name).includes(folded(project)) ||
        folded(project)
          .split(":")
          .every((start, index) => folded(name).split(":")[index]?.startsWith(start)) ||
        (project.startsWith(`${name}:`) && settings.includes("includeBuild")),
    ) ||
    isPlannedIn(invocation, path, project.split(":").at(-1)) ||
    (isComputed &&
      invocation.files.some((file) => `/${file}`.includes(`/${project.split(":").at(-1) ?? ""}/`)));
  const missing = projectsOf(invocation).find((project) => project && !isKnown(project));
  if (missing === undefined) return undefined;
  const hint = didYouMean(nearest(missing, included).map((name) => `:${name}`));
  return { reason: t`\`${path}\` includes no project \`:${missing}\`.${hint}`, isSure: !isComputed };
}

/** `:fees:test` runs that project's tests, and no other's. */
async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const { path, settings } = await settingsOf(invocation);
  const projects = projectsOf(invocation);
  if (projects.includes("") || COMPUTED_SETTINGS.test(settings) || settings.includes("projectDir")) {
    return undefined;
  }
  const folders = projects.map((project) => joinPaths(folderOf(path), project.replaceAll(":", "/")));
  return folders.every((folder) => hasPath(invocation, folder)) ? outside(folders, test) : undefined;
}

/** The project of each task, which is empty for a task of every project. */
function projectsOf({ words }: Invocation): string[] {
  return operandsOf(words, FLAGS_WITH_VALUES).map((task) => /^:?([\w.:-]+):\w+$/.exec(task)?.[1] ?? "");
}

function homeOf({ words, folder }: Invocation): string {
  return joinPaths(folder, ...valuesOf(words, "-p", "--project-dir"));
}

async function settingsOf(invocation: Invocation): Promise<{ path: string; settings: string }> {
  const path = nearestFile(invocation, homeOf(invocation), ...SETTINGS) ?? "settings.gradle";
  const text = (await invocation.repository.read(path)) ?? "";
  return { path, settings: text.replace(/^\s*\/\/.*/gm, "") };
}

import { t } from "@vscode/l10n";
import type { Fault } from "../../core/checks/facts";
import { hasPath, outside, sure, type Invocation } from "../commands/program";
import { projectReferences, withoutXmlComments } from "../../core/manifest";
import { folderOf, foldersAbove, joinPaths, nameOf } from "../../core/paths";
import type { Repository } from "../repository";
import {
  frameworkIn,
  locationsOf,
  namesIn,
  shellWord,
  testsUnder,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

interface TestProject {
  path: string;
  framework: string;
}

const PROJECT_FILE = /\.(cs|fs|vb)proj$/;
const FRAMEWORKS = {
  xUnit: /Include="xunit(\.v3[\w.-]*|\.core|\.runner[\w.]*)?"/i,
  NUnit: /Include="NUnit"/i,
  MSTest: /(Include|Sdk)="MSTest\b/i,
  TUnit: /Include="TUnit"/i,
  "dotnet test": /Include="Microsoft\.NET\.Test\.Sdk"|<IsTestProject>true/i,
};

export const dotnet: TestRunner = {
  family: "C#",
  programs: { dotnet: { marker: /\.(slnx?|(cs|fs|vb)proj)$/, whyFails, whySkips, mayRunAnything: true } },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, path, repository } = place;
  const [name] = namesIn(place, PROJECT_FILE);
  if (!name) return undefined;
  const tester = await testProjectFor(joinPaths(folder, name), repository);
  return (
    tester && {
      framework: tester.framework,
      command: `dotnet test ${shellWord(tester.path)}`,
      locations: locationsOf(testsUnder(folderOf(tester.path), repository), path),
    }
  );
}

/** The project itself if it holds tests, else the test project that reaches it through the fewest references. */
async function testProjectFor(project: string, repository: Repository): Promise<TestProject | undefined> {
  const unvisited = new Map<string, string[]>();
  for await (const { path, text } of repository.readEach(
    repository.files.filter((file) => PROJECT_FILE.test(file)),
  )) {
    unvisited.set(path, projectReferences(path, text));
  }
  for (let frontier = [project]; frontier.length > 0;) {
    for (const path of bestFirst(frontier, project, repository)) {
      const framework = await frameworkOf(path, repository);
      if (framework) return { path, framework };
      unvisited.delete(path);
    }
    frontier = [...unvisited]
      .filter(([, references]) => references.some((path) => frontier.includes(path)))
      .map(([path]) => path);
  }
  return undefined;
}

/** `Shop.Tests` is meant for `Shop`. Among the rest, the one with the most tests is the best guess. */
function bestFirst(candidates: string[], project: string, repository: Repository): string[] {
  const titleOf = (path: string) => nameOf(path).replace(PROJECT_FILE, "");
  return candidates
    .map((path) => ({
      path,
      isNamesake: titleOf(path).replace(/\.?(Unit\.?)?(Test|Spec)s?$/, "") === titleOf(project),
      size: testsUnder(folderOf(path), repository).length,
    }))
    .sort((left, right) => Number(right.isNamesake) - Number(left.isNamesake) || right.size - left.size)
    .map(({ path }) => path);
}

async function frameworkOf(project: string, repository: Repository): Promise<string | undefined> {
  // `Directory.Build.*` may add the framework conditionally, so read it only for projects named like tests.
  const hasTestName = /(Test|Spec)s?\.\w+$/.test(project);
  const shared = hasTestName
    ? foldersAbove(project).flatMap((folder) =>
        ["props", "targets"].map((kind) => joinPaths(folder, `Directory.Build.${kind}`)),
      )
    : [];
  const texts = await Promise.all([project, ...shared].map((path) => repository.read(path)));
  if (/<IsTestProject>false/i.test(texts[0] ?? "")) return undefined;
  return frameworkIn(withoutXmlComments(texts.join("\n")), FRAMEWORKS);
}

function whyFails(invocation: Invocation): Fault | undefined {
  const missing = projectsGiven(invocation).find((path) => !hasPath(invocation, path));
  return missing === undefined ? undefined : sure(t`there is no \`${missing}\`.`);
}

/** A project may also compile files from outside its folder, but then it names them. */
async function whySkips(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const [project] = projectsGiven(invocation);
  if (!project || !PROJECT_FILE.test(project)) return undefined;
  const linksFiles = /<(Compile\s+Include|Import\s+Project)="\.\./.test(
    (await invocation.repository.read(project)) ?? "",
  );
  return linksFiles ? undefined : outside([folderOf(project)], test);
}

function projectsGiven({ words, folder }: Invocation): string[] {
  return words
    .filter(
      (word, index) =>
        /^[^-].*\.(slnx?|(cs|fs|vb)proj)$/.test(word) ||
        (index === 2 && words[1] === "test" && /^\w[\w./-]*(?<!\.dll)$/.test(word)),
    )
    .map((path) => joinPaths(folder, path));
}

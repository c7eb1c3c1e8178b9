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

export const dotnet: TestRunner = { family: "C#", programs: { dotnet: /\.(slnx?|(cs|fs|vb)proj)$/ }, detect };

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

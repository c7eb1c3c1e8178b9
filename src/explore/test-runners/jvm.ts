import { familyOf } from "../../core/file-roles";
import { frameworkIn, frameworksOfTests, testsUnder, type Place } from "./runner";

/** Each matches both an import in a test and a dependency in a build file. */
const FRAMEWORKS = {
  TestNG: /\borg\.testng\b|useTestNG/,
  Kotest: /\bio\.kotest\.core\b|kotest-runner/,
  ScalaTest: /\borg\.scalatest\b/,
  MUnit: /\bmunit\b/,
  specs2: /\borg\.specs2\b/,
  "JUnit 5": /junit[.-]jupiter|spring-boot-starter-test/,
  "JUnit 4": /\borg\.junit\.(Test|\*)|<artifactId>junit<|junit:junit/,
  "kotlin.test": /\bkotlin\.test\.Test\b|kotlin\("test"\)/,
};

/**
 * Looks at the tests' imports first, since the framework may come from a parent build or plugin outside the
 * repository. `buildFiles` are the files' contents, the package's own first.
 */
export async function jvmFramework({ folder, repository }: Place, buildFiles: string[]): Promise<string> {
  const tests = testsUnder(folder, repository).filter((test) => familyOf(test) === "Java");
  const declared = buildFiles.map((text) => frameworkIn(text, FRAMEWORKS)).find(Boolean) ?? "JUnit";
  return (await frameworksOfTests(tests, FRAMEWORKS, repository)) || declared;
}

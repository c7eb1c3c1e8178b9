import { familyOf } from "../../core/file-roles";
import { frameworkIn, frameworksOfTests, testsUnder, type Place } from "./runner";

/** Each matches both an import in a test and a dependency in a build file. */
const FRAMEWORKS = {
  TestNG: /\borg\.testng\b|useTestNG/,
  Kotest: /\bio\.kotest\.core\b|kotest-runner/,
  ScalaTest: /\borg\.scalatest\b/,
  "JUnit 5": /junit[.-]jupiter|spring-boot-starter-test/,
  "JUnit 4": /\borg\.junit\.(Test|\*)|<artifactId>junit<|junit:junit/,
  "kotlin.test": /\bkotlin\.test\.Test\b|kotlin\("test"\)/,
};

/**
 * The tests are asked first, since a build may get its framework from a parent or plugin that is elsewhere.
 * `buildFiles` are texts, the package's own first.
 */
export async function jvmFramework({ folder, repository }: Place, buildFiles: string[]): Promise<string> {
  const tests = testsUnder(folder, repository).filter((test) => familyOf(test) === "Java");
  const declared = buildFiles.map((text) => frameworkIn(text, FRAMEWORKS)).find(Boolean) ?? "JUnit";
  return (await frameworksOfTests(tests, FRAMEWORKS, repository)) || declared;
}

import {
  frameworksOfTests,
  hasAnyFile,
  runIn,
  testsUnder,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

const FRAMEWORKS = { "Swift Testing": /^import Testing\b/m, XCTest: /^import XCTest\b/m };

export const swiftTest: TestRunner = {
  family: "Swift",
  programs: { swift: { marker: /^Package\.swift$/ } },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  if (!hasAnyFile(place, "Package.swift")) return undefined;
  const { folder, repository } = place;
  const framework = await frameworksOfTests(testsUnder(folder, repository), FRAMEWORKS, repository);
  return { framework: framework || "XCTest", command: runIn(folder, "swift test") };
}

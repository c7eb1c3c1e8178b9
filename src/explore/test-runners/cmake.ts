import {
  frameworksOfTests,
  readIn,
  runIn,
  testsUnder,
  type Place,
  type Runner,
  type TestRunner,
} from "./runner";

const FRAMEWORKS = {
  GoogleTest: /#include ["<]g(test|mock)/,
  Catch2: /#include ["<]catch/,
  doctest: /#include ["<]doctest/,
  "Boost.Test": /#include ["<]boost\/test/,
};

export const cmake: TestRunner = {
  family: "C",
  programs: { cmake: { marker: /^CMakeLists\.txt$/ }, ctest: { marker: /^CMakeLists\.txt$/ } },
  detect,
};

async function detect(place: Place): Promise<Runner | undefined> {
  const { folder, repository } = place;
  const lists = (await readIn(place, "CMakeLists.txt")) ?? "";
  // Only a project's top file can be configured, and CTest finds nothing unless that one turns testing on.
  if (
    !/^[ \t]*project\s*\(/im.test(lists) ||
    !/^[ \t]*(enable_testing\s*\(|include\s*\(\s*CTest\b)/im.test(lists)
  ) {
    return undefined;
  }
  return {
    framework: (await frameworksOfTests(testsUnder(folder, repository), FRAMEWORKS, repository)) || "CTest",
    command: runIn(folder, "cmake -B build && cmake --build build && ctest --test-dir build"),
  };
}

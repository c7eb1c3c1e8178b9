import { expect, it } from "vitest";
import { holdsTestCases, isSupporting, isTest } from "../../src/core/file-roles";

const KINDS = {
  source: [
    "src/latest.js",
    "src/openApiSpec.js",
    "src/deps/graph.ts",
    "app/test/client.py",
    "app/management/commands/test.py",
    "src/Shop/Test/ShopTestCase.php",
    "spec/schema.go",
    "src/Contests/Entry.cs",
    "src/main/java/com/example/demo/App.java",
    "core/src/main/kotlin/org/samples/test/SmokeTest.kt",
    "net/src/shared/kotlin/net/ConnectionSpec.kt",
  ],
  cases: [
    "pkg/fee_test.go",
    "src/test/java/com/example/FeeTest.java",
    "src/test/java/shop/TestFee.java",
    "src/test/java/shop/util/FeeIT.java",
    "app/src/androidTest/kotlin/shop/FeeSpec.kt",
    "Shop.Tests/FeeSpecs.cs",
    "Shop.UnitTests/FeeFacts.cs",
    "spec/helpers/fee_helper_spec.rb",
    "spec/FeeSpec.js",
    "src/utils/index.test.ts",
    "test/index.js",
    "tests/fees/tests.py",
    "tests/fees.rs",
    "base/fee_unittest.cc",
  ],
  helper: [
    "pkg/testdata/fee_test.go",
    "test/server.go",
    "Shop.Tests/FakeClock.cs",
    "Shop.Tests.Dummy/Program.cs",
    "lib/src/jvmTest/kotlin/shop/FakeClock.kt",
    "lib/src/testFixtures/java/shop/Books.java",
    "test/test_helper.rb",
    "spec/factories/book.rb",
    "tests/conftest.py",
    "tests/common/mod.rs",
    "test/unit/index.js",
    "test/fixtures/app/a.test.js",
    "src/__mocks__/fs.js",
  ],
  supporting: [
    "third_party/zlib/inflate.c",
    "deps/uv/src/timer.c",
    "node_modules/ini/index.js",
    "pkg/testdata/input.json",
    "samples/guide/src/main/java/shop/App.java",
    "Shop.Benchmarks/Fees.cs",
    "README.md",
  ],
};

it.for(Object.entries(KINDS).flatMap(([kind, paths]) => paths.map((path) => [path, kind])))(
  "%s is %s",
  ([path, kind]) => {
    expect([isSupporting(path), isTest(path), holdsTestCases(path)]).toEqual([
      kind !== "source",
      kind === "cases" || kind === "helper",
      kind === "cases",
    ]);
  },
);

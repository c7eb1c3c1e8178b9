import { expect, it } from "vitest";
import { testsOf } from "../../src/explore/related-tests";

function check(path, files, { importers = [], scores = {}, text } = {}) {
  const all = [path, ...files];
  const repository = { files: all, has: (file) => all.includes(file) };
  return testsOf(path, importers, new Map(Object.entries(scores)), repository, text);
}

it.for([
  ["fees/fee.go", "fees/fee_test.go", ["other/fee_test.go"]],
  ["src/main/java/shop/Fee.java", "src/test/kotlin/shop/FeeTest.kt", ["src/test/java/shop/CoffeeTest.java"]],
  ["src/main/java/shop/Fee.java", "src/test/java/shop/TestFee.java", ["web/fee.test.js"]],
  ["src/main/java/KeySpec.java", "src/test/java/KeySpecTest.java", ["src/test/java/KeyTest.java"]],
  ["Shop/Fee.cs", "Shop.Tests/FeeTests.cs", ["Shop.Tests/Fakes/Fee.cs"]],
  ["lib/shop/fee.rb", "spec/shop/fee_spec.rb", ["spec/factories/fee.rb"]],
  ["app/controllers/fees_controller.rb", "spec/requests/fees_spec.rb", []],
  ["src/late-fee.ts", "spec/LateFeeSpec.js", []],
  ["src/latest.js", "test/latest.js", ["test/la.js"]],
  ["src/fees/index.js", "test/fees.test.js", ["src/loans/index.test.js"]],
  ["packages/fees/src/index.ts", "packages/fees/src/__tests__/index.test.ts", []],
  ["shop/fees/__init__.py", "tests/test_fees.py", ["tests/fees/__init__.py"]],
  ["shop/fees.py", "tests/fees/tests.py", ["tests/loans/tests.py"]],
  ["shop/db/utils.py", "tests/db/test_utils.py", ["shop/http/utils.py", "tests/http/test_utils.py"]],
  ["api/fee.js", "api/fee.test.js", ["web/package.json", "web/fee.test.js"]],
  ["src/fees/mod.rs", "src/fees/tests.rs", ["src/loans/tests.rs"]],
  ["include/shop/fee.h", "test/fee-test.cc", []],
])("%s is tested by %s", ([path, test, others]) => expect(check(path, [...others, test])).toEqual([test]));

it.for([
  ["#[cfg(test)]\nmod tests {\n}", ["src/fee.rs", "tests/fee.rs"]],
  ["#[tokio::test]\nasync fn caps() {}", ["src/fee.rs", "tests/fee.rs"]],
  ["#[cfg(test)]\nmod tests;", ["tests/fee.rs"]],
])("a Rust file with %j", ([text, tests]) =>
  expect(check("src/fee.rs", ["tests/fee.rs"], { text })).toEqual(tests),
);

it("puts first what matches the ticket, then the namesake, and keeps three", () => {
  const importers = ["src/loans.js", "test/helpers.js", "test/a.js", "test/b.js", "test/c.js"];
  expect(
    check("src/fee.js", [...importers, "test/fee.js"], { importers, scores: { "test/c.js": 0.9 } }),
  ).toEqual(["test/c.js", "test/fee.js", "test/a.js"]);
});

import { describe, expect, it } from "vitest";
import { factsOf } from "../support/checks.mjs";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));
const STUB = 'echo "Error: no test specified" && exit 1';

const NODE = {
  "package.json": {
    scripts: { test: "turbo run test", lint: "eslint ." },
    devDependencies: { turbo: "2", prisma: "6" },
  },
  "api/package.json": { name: "@shelf/fees", scripts: { test: "vitest run", "db:seed": "tsx seed.ts" } },
  "web/package.json": { name: "web", scripts: { test: "jest" }, jest: { roots: ["<rootDir>/src"] } },
  "new/package.json": { name: "new", scripts: { test: STUB } },
  "api/vitest.config.ts": `const include = ["src/**/*.test.ts"];
    export default defineConfig(() => ({ test: { include, exclude: ["**/slow/**"], coverage: { include: ["**"] } } }));`,
  ...empty(
    "turbo.json",
    "pnpm-workspace.yaml",
    "api/src/fee.test.ts",
    "web/src/a.test.js",
    "scripts/test.sh",
  ),
};
const GRADLE = {
  "settings.gradle.kts": 'include(":core:fees", ":late-notices")\n// include(":core:billing")',
  ...empty("gradlew", "core/fees/src/test/java/FeeTest.java", "late-notices/src/test/java/NoticeTest.java"),
};
const OTHERS = {
  "composer.json": { scripts: { test: "phpunit" } },
  "pyproject.toml": '[tool.pytest.ini_options]\ntestpaths = ["tests"]\naddopts = "--ignore=tests/slow"',
  "pom.xml": "<artifactId>shelf</artifactId>",
  "crates/fees/Cargo.toml": '[package]\nname = "fees"',
  "crates/holds/Cargo.toml": '[package]\nname = "holds"',
  justfile: "test *args:\n  pytest",
  Makefile: "test-%:\n\tpytest",
  ...empty(
    "build.sbt",
    "go.mod",
    "store/a_test.go",
    "tests/test_a.py",
    "tests/unit/test_b.py",
    "MODULE.bazel",
  ),
  ...empty("app/pubspec.yaml", "CMakeLists.txt", "docker-compose.yml", "spec/a_spec.rb", "fees/pom.xml"),
};

const planned = (facts, { added = [], edits = {} } = {}) => ({
  files: [...facts.files, ...added],
  edits: new Map(Object.entries(edits)),
});
const said = (fault) => fault && `${fault.isSure ? "" : "likely: "}${fault.reason}`;
const why = async (question, files, command, plan) =>
  said(await factsOf(files)[question](command, planned(factsOf(files), plan)));

describe("a test command", () => {
  it.for([
    ...[
      "pnpm --filter ...@shelf/fees test",
      "pnpm --filter '@shelf/fees^...' --filter '!web' run test",
      "pnpm -F ./api test",
      "pnpm --filter '{api}[origin/main]' test",
      "pnpm --filter '@shelf/*' test",
      "pnpm -r --workspace-concurrency 1 test",
      "cd api && pnpm -w lint",
      "(cd api && npm test) && (cd web && npm test)",
      "cd api/src && npm test; cd ../../web && yarn test",
      "timeout 300 pnpm test",
      "timeout -k 5 10m env CI=1 nice -n 5 xvfb-run -a npm test",
      "dotenv -e .env.test -- pnpm test 2>&1 | tee log",
      "bash -c 'cd api && npm test'",
      "npm test -w api -w web",
      "yarn workspace @shelf/fees test fee.test.ts",
      "npx turbo run test lint --filter=web...",
      "turbo web#test",
      "pnpm prisma generate && pnpm test",
      "for each in api web; do (cd $each && npm test); done",
    ].map((command) => [command, NODE]),
    ...[
      "./gradlew :core:fees:test --tests '*Fee*'",
      "./gradlew :lateNotices:test",
      "./gradlew :c:f:test",
      "./gradlew test",
      "./gradlew -p core/fees test",
    ].map((command) => [command, GRADLE]),
    ...[
      "sbt test",
      "sbt 'fees/testOnly *FeeSpec'",
      "cd app && fvm flutter test",
      "go test -run Fee ./store/...",
      "bazel test //...",
      "just test -k fee",
      "make -j 4 test-unit",
      "composer test",
      "coverage run --source shelf -m pytest tests/test_a.py::test_cap",
      ".venv/bin/pytest",
      "docker compose run web pytest",
      "bundle exec rspec spec/a_spec.rb:12",
      "mkdir build && cd build && cmake .. && ctest",
    ].map((command) => [command, OTHERS]),
  ])("%s would run", async ([command, files]) =>
    expect(await why("whyCommandFails", files, command)).toBeUndefined(),
  );

  it.for([
    ["turbo run test --filter=@shelf/billing", NODE, /^there is no package `@shelf\/billing`/],
    ["pnpm --filter ...@shelf/billing test", NODE, /^there is no package/],
    ["pnpm turbo run test --filter=@shelf/billing", NODE, /^there is no package/],
    ["flutter test", OTHERS, /^`flutter` must be run in its project's folder, such as `app`/],
    ["mvn test -Dtest=BillingTest", OTHERS, /^there is no `BillingTest`/],
    ["pnpm test --filter billing", NODE, /^there is no package/],
    ["yarn workspace billing test", NODE, /^there is no package/],
    ["npm test -w packages/billing", NODE, /^there is no package/],
    ["cd new && npm test", NODE, /^the script `test` is only a placeholder/],
    ["(cd api && npm test) && (cd api/web && npm test)", NODE, /^there is no folder `api\/web`/],
    ["timeout 300 pnpm test:unit", NODE, /^`package.json` has no script `test:unit`/],
    ["npx nx test billing", NODE, /^likely: there is no project `billing`/],
    ["sbt test", NODE, /^nothing in the repository uses `sbt`/],
    ["flutter test", NODE, /^nothing in the repository uses `flutter`/],
    ["zest run", NODE, /^likely: nothing in the repository uses `zest`/],
    [
      "./gradlew :core:billing:test",
      GRADLE,
      /^`settings.gradle.kts` includes no project `:core:billing`. Did you mean `:core:fees`/,
    ],
    [
      "./gradlew :billing:test",
      { ...GRADLE, "settings.gradle.kts": "rootDir.listFiles().forEach { include(it.name) }" },
      /^likely: /,
    ],
    ["go test ./billing/...", OTHERS, /^there is no `billing`/],
    ["mvn test -pl :billing", OTHERS, /^there is no module `billing`/],
    ["composer test:unit", OTHERS, /^`composer.json` has no script/],
    ["just tests", OTHERS, /^`justfile` has no target `tests`/],
  ])("%s would not", async ([command, files, reason]) =>
    expect(await why("whyCommandFails", files, command)).toMatch(reason),
  );

  it.for([
    ["cd new && npm test", NODE, { edits: { "new/package.json": "Set `test` to `vitest run`." } }],
    [
      "pnpm --filter billing test",
      NODE,
      { added: ["billing/package.json"], edits: { "billing/package.json": "With a `test` script." } },
    ],
    [
      "./gradlew :core:billing:test",
      GRADLE,
      { edits: { "settings.gradle.kts": "Include `:core:billing`." } },
    ],
  ])("%s would run once the plan has added its target", async ([command, files, plan]) =>
    expect(await why("whyCommandFails", files, command, plan)).toBeUndefined(),
  );
});

describe("a command in prose", () => {
  it.for([
    "pnpm db:seed",
    "pnpm add zod",
    "pnpm prisma migrate dev",
    "npx anything",
    "git add .",
    "node repro.js",
    "./scripts/test.sh",
  ])("%s may run", async (command) => expect(await why("whyScriptFails", NODE, command)).toBeUndefined());

  it.for([
    ["pnpm db:migrate", /^`package.json` has no script `db:migrate`/],
    ["npm run migrate", /^`package.json` has no script/],
    ["yarn migrate", /^likely: /],
    ["make migrate", /^likely: nothing in the repository uses `make`/],
    ["bash scripts/migrate.sh", /^there is no `scripts\/migrate.sh`/],
  ])("%s would not", async ([command, reason]) =>
    expect(await why("whyScriptFails", NODE, command)).toMatch(reason),
  );
});

describe("a test", () => {
  const skipping = async (files, command, test, edits) => {
    const facts = factsOf(files);
    return said(await facts.whyTestIsSkipped(test, command, planned(facts, { added: [test], edits })));
  };
  const withConfig = (text) => ({ ...NODE, "api/vitest.config.ts": text });
  const MOCHA = {
    "package.json": {
      scripts: { test: "run-s lint test:*", lint: "standard", "test:unit": "nyc mocha test/unit/*.js" },
    },
    "test/unit/a.js": "",
  };

  it.for([
    ["pnpm test", "api/src/cap.test.ts", NODE],
    ["pnpm test", "web/src/__tests__/cap.js", NODE],
    ["cd api && npm test -- --reporter dot cap", "api/src/cap.test.ts", NODE],
    ["cd api && npm test && npx cypress run", "api/cypress/e2e/cap.cy.ts", NODE],
    [
      "cd api && npm test",
      "api/test/cap.test.ts",
      withConfig("export default { test: { include: patterns() } };"),
    ],
    ["cd api && npm test", "api/test/cap.ts", withConfig("export default mergeConfig(base, { test: {} });")],
    ["./scripts/test.sh", "api/test/cap.test.ts", NODE],
    ["npm test", "test/unit/cap.js", MOCHA],
    ["pytest -k cap --cov tests/unit", "tests/test_cap.py", OTHERS],
    ["pytest scripts/cap.py", "scripts/cap.py", OTHERS],
    ["go test ./...", "store/cap_test.go", OTHERS],
    ["./gradlew test", "late-notices/src/test/java/CapTest.java", GRADLE],
    ["cargo test -p fees", "crates/fees/tests/cap.rs", OTHERS],
  ])("is run, or may be, by %s: %s", async ([command, test, files]) =>
    expect(await skipping(files, command, test)).toBeUndefined(),
  );

  it.for([
    ["cd api && npm test", "api/cypress/e2e/cap.cy.ts", NODE, /^it collects only files named `src/],
    ["pnpm --filter @shelf/fees test", "api/test/cap.test.ts", NODE, /^it collects only/],
    ["pnpm -F @shelf/fees test", "api/src/slow/cap.test.ts", NODE, /^`api\/vitest.config.ts` leaves out/],
    ["cd api && npm test -- fee.test", "api/src/cap.test.ts", NODE, /^it looks only in `fee.test`/],
    ["pnpm -F web test", "web/e2e/cap.spec.js", NODE, /^it looks only in `web\/src`/],
    ["pnpm -F web test", "api/src/fee.test.ts", NODE, /^it looks only in/],
    ["pnpm test", "api/tests/test_cap.py", NODE, /runs the tests of another language/],
    ["./scripts/test.sh", "cypress/e2e/cap.cy.ts", NODE, /^likely: it is an end-to-end test/],
    ["npm test", "test/browser/cap.js", MOCHA, /^it looks only in `test\/unit`/],
    ["npm run lint", "test/unit/cap.js", MOCHA, /^likely: it runs no tests/],
    [
      "vendor/bin/phpunit",
      "tests/Api/CapTest.php",
      { "phpunit.xml": '<testsuite name="Unit"><directory>tests/Unit</directory></testsuite>' },
      /^it looks only in `tests\/Unit`/,
    ],
    ["pytest", "shelf/test_cap.py", OTHERS, /^it looks only in `tests`/],
    ["pytest tests/unit", "tests/test_cap.py", OTHERS, /^it looks only in `tests\/unit`/],
    ["uv run pytest", "tests/slow/test_cap.py", OTHERS, /^it leaves out/],
    ["pytest", "tests/cap_checks.py", OTHERS, /^it collects only/],
    ["go test ./store", "store/db/cap_test.go", OTHERS, /^it looks only in `store`/],
    [
      "./gradlew :core:fees:test",
      "late-notices/src/test/java/CapTest.java",
      GRADLE,
      /^it looks only in `core\/fees`/,
    ],
    ["mvn test", "fees/src/test/java/CapIT.java", OTHERS, /^likely: Maven runs/],
    ["cargo test -p fees", "crates/holds/tests/cap.rs", OTHERS, /^it belongs to `holds`/],
    ["bundle exec rspec", "test/cap_test.rb", OTHERS, /^RSpec runs only/],
  ])("is left out by %s: %s", async ([command, test, files, reason]) =>
    expect(await skipping(files, command, test)).toMatch(reason),
  );

  it("may be run once a step has changed the settings", async () =>
    expect(
      await skipping(NODE, "cd api && npm test", "api/test/cap.test.ts", {
        "api/vitest.config.ts": "Add it.",
      }),
    ).toBeUndefined());
});

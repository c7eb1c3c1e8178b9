import { describe, expect, it } from "vitest";
import { codeFactsOf } from "../../src/explore/code-facts";
import { diskSource } from "../../src/explore/disk-source";
import { Repository } from "../../src/explore/repository";
import { testSetupFor } from "../../src/explore/test-runners";
import { plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const open = (files) => Repository.open(diskSource(plainFolder(files).root), call.signal);
const whyCommandFails = async (command, repository) =>
  (await codeFactsOf(repository).whyCommandFails(command, repository))?.reason;
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));
const scripts = (scripts, rest) => JSON.stringify({ scripts, ...rest });
const project = (framework, ...references) =>
  [
    `<PackageReference Include="${framework}" />`,
    ...references.map((name) => `<ProjectReference Include="..\\${name}\\${name}.csproj" />`),
  ].join("\n");

/** Each case is a path, then its framework, command and, where they matter, locations. */
const PROJECTS = {
  "packages of other languages below a package.json": [
    {
      ...empty(
        "src/a.test.js",
        "app/test/a_test.dart",
        "cli/test/a_test.dart",
        "ios/ShelfTests/FeeTests.swift",
      ),
      ...empty("jobs/build.sbt", "jobs/core/build.sbt"),
      "package.json": scripts({ test: "node --test" }),
      "app/pubspec.yaml": "dependencies:\n  flutter:\n    sdk: flutter",
      "cli/pubspec.yaml": "dev_dependencies:\n  test: any",
      "jobs/core/src/test/scala/FeeSpec.scala": "import org.scalatest.funsuite.AnyFunSuite",
    },
    ["app/lib/fee.dart", "flutter_test", "cd app && flutter test", ["app/test"]],
    ["app/assets/en.arb", "flutter_test", "cd app && flutter test"],
    ["cli/lib/fee.dart", "package:test", "cd cli && dart test", ["cli/test"]],
    ["jobs/core/src/main/scala/Fee.scala", "ScalaTest", "cd jobs && sbt test"],
    ["ios/Shelf/Fee.swift"],
  ],
  "tests that the command leaves out": [
    {
      ...empty("cypress/e2e/a.cy.ts", "cypress/e2e/b.cy.ts", "src/lib/a.test.ts"),
      "package.json": scripts({ test: "vitest run" }),
      "vitest.config.ts": 'export default defineConfig({ test: { include: ["src/**/*.test.ts"] } });',
    },
    ["app/page.tsx", "vitest", "npm test", ["src/lib"]],
  ],
  "several languages": [
    {
      ...empty("pnpm-lock.yaml", "__tests__/a.js", "web/src/a.test.ts", "api/tests/test_a.py"),
      ...empty("worker/go.mod", "worker/a_test.go", "tools/build.gradle"),
      "package.json": scripts({ test: "turbo test" }, { devDependencies: { jest: "1" } }),
      "web/package.json": scripts({ "test:watch": "vitest", "test:unit": "vitest run" }),
      "api/pyproject.toml": "[tool.pytest]",
    },
    ["lib/a.js", "jest", "pnpm test", ["__tests__", "web/src"]],
    ["web/src/a.ts", "vitest", "cd web && pnpm run test:unit", ["web/src"]],
    ["api/app/a.py", "pytest", "cd api && pytest", ["api/tests"]],
    ["worker/a.go", "go test", "cd worker && go test ./...", ["worker"]],
    ["worker/page.html", "go test", "cd worker && go test ./..."],
    ["tools/release.sh", "jest", "pnpm test"],
  ],
  "an npm workspace": [
    {
      ...empty("fees/a.test.js", "old/test/a.js", "it's $HOME/a.test.js"),
      "package.json": scripts({ test: "npm run lint && npm run unit", lint: "eslint", unit: "jest" }),
      "fees/package.json": scripts({ test: 'echo "Error: no test specified" && exit 1' }),
      "old/package.json": scripts({ test: "run-s check:*", "check:a": "mocha", "check:b": "npm test" }),
      "it's $HOME/package.json": scripts({ test: "node --test" }),
    },
    ["fees/a.js", "jest", "npm test -- fees", ["fees"]],
    ["old/a.js", "mocha", "cd old && npm test"],
    ["it's $HOME/a.js", "node:test", `cd "it's \\$HOME" && npm test`],
  ],
  "workspaces below the root": [
    {
      ...empty("package-lock.json", "classic/yarn.lock", "berry/ui/a.test.js"),
      "classic/ui/package.json": scripts({ test: "react-scripts test" }),
      "berry/package.json": scripts(
        { test: "yarn workspaces foreach -A run test" },
        { packageManager: "yarn@4.1.0" },
      ),
      "berry/api/package.json": scripts({ test: "ava" }),
      "berry/ui/package.json": scripts({ test: "run -T check" }, { devDependencies: { vitest: "1" } }),
      "odd/package.json": scripts({ test: "tap" }, { packageManager: "constructor@1" }),
      "broken/package.json": "[",
    },
    ["classic/ui/a.js", "jest", "cd classic/ui && yarn test"],
    ["berry/a.js", "ava", "cd berry && yarn test"],
    ["berry/ui/a.js", "vitest", "cd berry/ui && yarn test"],
    ["odd/a.js", "tap", "cd odd && npm test"],
    ["broken/a.js"],
  ],
  Python: [
    {
      ...empty("uv/uv.lock", "uv/tests/test_a.py", "uv/scripts/test_b.py", "uv/member/tests/test_a.py"),
      ...empty(
        "poetry/poetry.lock",
        "poetry/tests/test_a.py",
        "tox/tests/test_a.py",
        "tox/tests/requirements.txt",
      ),
      ...empty("plain/setup.py", "site/manage.py", "site/shop/tests.py"),
      "uv/pyproject.toml":
        '[dependency-groups]\ndev = [\n  "pytest",\n]\n[tool.pytest.ini_options]\ntestpaths = ["tests"]',
      "uv/member/pyproject.toml": '[project.optional-dependencies]\ntest = ["pytest>=8"]',
      "poetry/pyproject.toml": "[tool.poetry]\n[tool.pytest]",
      "tox/tox.ini": "[testenv]\ndeps = pytest\ncommands = pytest {posargs}",
      "plain/tests/test_a.py": "class A(unittest.TestCase): pass",
    },
    ["uv/a.py", "pytest", "cd uv && uv run pytest", ["uv/tests"]],
    ["uv/member/a.py", "pytest", "cd uv/member && uv run --extra test pytest"],
    ["poetry/a.py", "pytest", "cd poetry && poetry run pytest"],
    ["tox/tests/test_a.py", "pytest", "cd tox && tox -e py"],
    ["plain/a.py", "unittest", "cd plain && python -m unittest discover -s tests"],
    ["site/shop/views.py", "unittest", "cd site && python manage.py test"],
  ],
  "TOML as people write it": [
    {
      ...empty("py/uv.lock", "py/checks/test_a.py", "py/old/test_a.py", "py/old/test_b.py"),
      "py/pyproject.toml": [
        "[dependency-groups]",
        'dev = ["ruff"] # not "pytest"',
        'qa = [\n"pytest",\n]',
        "[tool]",
        'pytest.ini_options.testpaths = [\n"checks", # not "old"\n]',
      ].join("\n"),
      "Cargo.toml": '[workspace]\nexclude = [\n"fuzz",\n# "fees",\n]',
      "fuzz/Cargo.toml": '[package]\nname = "fuzz"',
      "fees/Cargo.toml": "package.name = 'fees'",
      "broken/Cargo.toml": "[package",
    },
    ["py/a.py", "pytest", "cd py && uv run --group qa pytest", ["py/checks"]],
    ["fuzz/a.rs", "cargo test", "cd fuzz && cargo test"],
    ["fees/a.rs", "cargo test", "cargo test -p fees"],
    ["broken/a.rs", "cargo test", "cargo test --workspace"],
  ],
  "Go modules": [
    empty("go.mod", "a/a_test.go", "a/b_test.go", "fees/a_test.go", "sdk/go.mod", "sdk/a_test.go"),
    ["fees/a.go", "go test", "go test ./...", ["fees", "a"]],
    ["sdk/a.go", "go test", "cd sdk && go test ./...", ["sdk"]],
  ],
  "a Cargo workspace": [
    {
      "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\nexclude = [\n  "fuzz",\n]',
      "crates/fees/Cargo.toml": '[[bin]]\nname = "cli"\n[package]\nname = "shop-fees"',
      "crates/fees/src/cap.rs": "#[cfg(test)]\nmod tests {}",
      "crates/fees/tests/all.rs": "",
      "fuzz/Cargo.toml": '[package]\nname = "fuzz"',
    },
    [
      "crates/fees/src/cap.rs",
      "cargo test",
      "cargo test -p shop-fees",
      ["crates/fees/src/cap.rs", "crates/fees/tests"],
    ],
    ["fuzz/a.rs", "cargo test", "cd fuzz && cargo test"],
    ["README.md", "cargo test", "cargo test --workspace"],
  ],
  "Maven modules": [
    {
      ...empty("mvnw", "libs/fees/pom.xml", "old/pom.xml"),
      "pom.xml":
        "<module>libs</module><module>web</module><!-- <module>old</module> --><artifactId>junit-jupiter</artifactId>",
      "libs/pom.xml": "<module>fees</module>",
      "web/pom.xml": "<groupId>org.testng</groupId>",
      "old/src/test/java/ATest.java": "import org.junit.Test;",
    },
    ["libs/fees/src/main/java/A.java", "JUnit 5", "./mvnw test -pl libs/fees -am"],
    ["web/src/main/java/A.java", "TestNG", "./mvnw test -pl web -am"],
    ["old/src/main/java/A.java", "JUnit 4", "cd old && mvn test", ["old/src/test/java"]],
  ],
  "Gradle subprojects": [
    {
      ...empty("gradlew", "core/fees/build.gradle.kts", "log/build.gradle", "app/build.gradle.kts"),
      ...empty("app/src/test/java/ATest.kt", "shared/build.gradle.kts", "shared/src/commonMain/kotlin/A.kt"),
      ...empty("logic/settings.gradle.kts"),
      "settings.gradle.kts":
        'rootProject.name = "shop"\ninclude(":core:fees", "bare", ":log", ":app", ":shared")\nproject(":log").name = "logging"',
      "build.gradle.kts": 'testImplementation("org.junit.jupiter:junit-jupiter")',
    },
    ["core/fees/src/main/java/A.java", "JUnit 5", "./gradlew :core:fees:test"],
    ["bare/src/main/java/A.java", "JUnit 5", "./gradlew :bare:test"],
    ["log/src/main/java/A.java", "JUnit 5", "./gradlew -p log test"],
    ["logic/src/main/kotlin/A.kt", "JUnit 5", "./gradlew -p logic test"],
    ["app/src/main/java/A.kt", "JUnit 5", "./gradlew :app:test"],
    ["app/src/androidTest/java/ATest.kt", "JUnit 5", "./gradlew :app:connectedAndroidTest"],
    ["shared/src/commonMain/kotlin/A.kt", "JUnit 5", "./gradlew :shared:allTests"],
    ["shared/src/jvmMain/kotlin/A.kt", "JUnit 5", "./gradlew :shared:jvmTest"],
  ],
  "Gradle with no wrapper": [
    { "build.gradle": "test { useTestNG() }" },
    ["src/main/java/A.java", "TestNG", "gradle test"],
  ],
  Ruby: [
    {
      ...empty("Gemfile", "spec/a_spec.rb", "site/Gemfile", "site/bin/rails", "site/test/models/a_test.rb"),
      ...empty("gem/a.gemspec", "gem/spec/a_spec.rb"),
      "gem/Rakefile": "require 'minitest/test_task'",
    },
    ["lib/a.rb", "RSpec", "bundle exec rspec"],
    ["site/app/models/a.rb", "Minitest", "cd site && bin/rails test", ["site/test/models"]],
    ["gem/lib/a.rb", "Minitest", "cd gem && bundle exec rake test"],
  ],
  ".NET": [
    {
      ...empty("Shop.Tests/ATests.cs", "Api.Tests/ATests.cs", "Api.Tests/BTests.cs", "Core/Core.csproj"),
      "Shop/Shop.csproj": project("Json", "Core"),
      "Web/Web.csproj": project("Json", "Web"),
      "Shop.Tests/Shop.Tests.csproj": project("xunit", "Shop"),
      "Api.Tests/Api.Tests.csproj": project("NUnit", "Shop"),
      "more tests/Directory.Build.props": project("MSTest.TestFramework"),
      "more tests/UiTests/UiTests.csproj": "",
    },
    ["Shop/A.cs", "xUnit", "dotnet test Shop.Tests/Shop.Tests.csproj", ["Shop.Tests"]],
    ["Core/A.cs", "NUnit", "dotnet test Api.Tests/Api.Tests.csproj"],
    ["more tests/UiTests/A.cs", "MSTest", "dotnet test 'more tests/UiTests/UiTests.csproj'"],
    ["Web/A.cs"],
  ],
  "PHP, Swift, CMake and make": [
    {
      ...empty("php/phpunit.xml.dist", "swift/Package.swift", "bare/tests/ATest.php"),
      "bare/composer.json": '{"require-dev": {"phpunit/phpunit": "11"}}',
      "pest/composer.json": '{"require-dev": {"pestphp/pest": "3"}}',
      "swift/Tests/ATests/ATests.swift": "import Testing",
      "c/CMakeLists.txt": "project(a)\ninclude(CTest)",
      "c/src/CMakeLists.txt": "add_library(a a.c)",
      "c/test/a.cc": "#include <gtest/gtest.h>",
      "lua/Makefile": "check:\n\tbusted",
    },
    ["php/src/A.php", "PHPUnit", "cd php && vendor/bin/phpunit"],
    ["bare/src/A.php", "PHPUnit", "cd bare && vendor/bin/phpunit tests"],
    ["pest/src/A.php", "Pest", "cd pest && vendor/bin/pest"],
    ["swift/Sources/A/A.swift", "Swift Testing", "cd swift && swift test"],
    ["c/src/a.c", "GoogleTest", "cd c && cmake -B build && cmake --build build && ctest --test-dir build"],
    ["lua/a.lua", "make", "cd lua && make check"],
  ],
};

describe.for(Object.entries(PROJECTS))("%s", ([, [files, ...cases]]) => {
  it.for(cases)("%s", async ([path, framework, command, locations]) => {
    const repository = await open(files);
    const setup = await testSetupFor(path, repository);
    expect([setup?.framework, setup?.command]).toEqual([framework, command]);
    if (locations) expect(setup.locations).toEqual(locations);
    if (command) expect(await whyCommandFails(command, repository)).toBeUndefined();
  });
});

it.for([
  [
    "cargo test -p shop-fee",
    "a Cargo workspace",
    "there is no crate `shop-fee`. Did you mean `shop-fees`, `fuzz`?",
  ],
  ["./mvnw test -pl web,fees", "Maven modules", "there is no `fees`."],
  ["./mvnw test -pl :fees", "Maven modules", undefined],
  ["dotnet test Web.Tests/Web.Tests.csproj", ".NET", "there is no `Web.Tests/Web.Tests.csproj`."],
])("the check judges the project that `%s` picks", async ([command, name, reason]) => {
  const repository = await open(PROJECTS[name][0]);
  expect(await whyCommandFails(command, repository)).toBe(reason);
});

// What a plan's words claim of the repository: symbols, packages, commands and migrations.
import { describe, expect, it } from "vitest";
import { findingsOn, saying } from "../../support/checks.mjs";
import { FEE_FILE, FEE_TEST, feePlan, step } from "../../support/plans.mjs";

const FILES = {
  "package.json": { scripts: { test: "node --test" }, dependencies: { react: "19", zod: "4" } },
  "tsconfig.json": { compilerOptions: { paths: { "@shared/*": ["libs/*"] } } },
  [FEE_FILE]: 'import { z } from "zod";\nconst FEE_PER_DAY_CENTS = 1;\nexport function lateFee() {}',
  [FEE_TEST]: "",
};

/** What is said of one more step, on the first of `files`, or else on the fee's file. */
function findings(fields, files = {}, { steps = [], ...more } = {}) {
  const [path = FEE_FILE] = Object.keys(files);
  const plan = feePlan({
    steps: [step(FEE_FILE), step(path, "modify", fields), ...steps],
    rollback: "Revert.",
    ...more,
  });
  return findingsOn({ ...FILES, ...files }, plan);
}

describe("a symbol in prose", () => {
  it.for([
    [
      "Call the existing `getActiveShareOrThrow`.",
      /^missing-symbol: Step 2 speaks of `getActiveShareOrThrow`/,
    ],
    ["Reuse `lateFees()`.", /^missing-symbol: .*Did you mean `lateFee`/],
    ["Go through `capFor`, which already exists.", /^missing-symbol/],
    ["기존 `capFor`를 쓴다.", /^missing-symbol/],
    ["Guard it with `requireAdmin`, which `src/loans/late-fee.js` already exports.", /^missing-symbol/],
    ["Use the existing roundMoney() helper.", /^missing-symbol/],
    ["Then call `capFor(book)`.", /^suspicion missing-symbol/],
    ["Use the `capFor` helper.", /^suspicion missing-symbol/],
    ["In `computeFee`, stop at the price.", /^suspicion missing-symbol/],
    ["Read the existing `price_cents` column.", /^suspicion missing-symbol/],
  ])("is missed in %j", async ([detail, pattern]) =>
    expect(await findings({ detail })).toEqual(saying(pattern)),
  );

  it.for([
    "Call the existing `lateFee`.",
    "Add `capFor`. Then call `capFor` in `lateFee`.",
    "Call `structuredClone(loan)`, and call `loans.toSorted()`.",
    "Call `useTransition` from `react`.",
    "Call `z.coerceDate()`.",
    "Do not call `capFor`.",
    "Replace the product with `capFee(days)`, a new local function.",
    "Require `amount` to be positive, and import rows from `csv` files as before.",
    "Import `z`, and call `useDeferredValue()`.",
    "Return `{ maxFee }`, with `maxFee` as the key.",
  ])("is not in %j", async (detail) => expect(await findings({ detail })).toEqual([]));

  it("is taken for a claim in the Background, unless that denies it or the ticket has it", async () => {
    const background = "`lateFee` stops at `MAX_FEE_CENTS`.";
    const plan = feePlan({ background, steps: [step(FEE_FILE)] });
    expect(await findingsOn(FILES, plan)).toEqual(saying(/^suspicion missing-symbol: The Background/));
    expect(await findingsOn(FILES, plan, { ticketText: "Add MAX_FEE_CENTS" })).toEqual([]);
    expect(await findingsOn(FILES, { ...plan, background: "There is no `MAX_FEE_CENTS`." })).toEqual([]);
  });
});

describe("a used name", () => {
  it.for([
    ["a docstring", { "a.py": 'def fee():\n    """Like\n    waive_fee.\n    """' }],
    ["a module's docstring", { "a.py": "r'''See waive_fee.'''\nx = 1" }],
    ["a block comment", { "a.go": "package a\n/*\nwaive_fee\n*/" }],
    ["a comment after code", { "a.rb": "x = 1 #waive_fee" }],
    ["Elixir's docs", { "a.ex": '@doc """\nwaive_fee\n"""' }],
    ["an HTML comment", { "a.vue": "<!-- waive_fee -->" }],
    ["a lock file", { "a.js": "", "yarn.lock": "waive_fee" }],
  ])("does not exist for being in %s", async ([, files]) =>
    expect(await findings({ uses: ["waive_fee"] }, files)).toEqual(saying(/^missing-symbol/)),
  );

  const LOMBOK = {
    "Loan.java": "import lombok.Data;\n@Data\nclass Loan {\n  private boolean late;\n  private int dueOn;\n}",
  };
  const PRISMA = { "a.ts": "", "prisma/schema.prisma": "model LateNotice {\n  id Int\n}" };
  const DJANGO = { "models.py": "class Loan(models.Model):\n    status = models.CharField()" };
  it.for([
    ["waive_fee", { "a.py": 'SQL = """\nselect waive_fee\n"""' }],
    ...[
      "structuredClone",
      "Intl.NumberFormat",
      "IntersectionObserver",
      "Object.groupBy",
      "padStart",
      "Partial",
    ].map((name) => [name, {}]),
    ...["zip", "functools.lru_cache", "removeprefix", "ValueError", "timedelta"].map((name) => [
      name,
      { "a.py": "" },
    ]),
    ["slices.Contains", { "a.go": "" }],
    ["HashMap", { "a.rs": "" }],
    ["Optional.ofNullable", { "A.java": "" }],
    ["coerceAtMost", { "a.kt": "" }],
    ["DateTime.UtcNow", { "A.cs": "" }],
    ["array_filter", { "a.php": "" }],
    ["SecureRandom.uuid", { "a.rb": "" }],
    ...["Loan.getDueOn", "isLate", "setDueOn", "Loan.builder"].map((name) => [name, LOMBOK]),
    ...[
      "prisma.lateNotice.findMany",
      "Prisma.LateNoticeWhereInput",
      "PrismaClient",
      "prisma.$transaction",
    ].map((name) => [name, PRISMA]),
    ["Loan.get_status_display", DJANGO],
    ["GetDueOn", { "a.go": "", "a.proto": "message Loan { int32 due_on = 1; }" }],
    ["useLoansQuery", { "a.ts": "", "a.graphql": "query Loans { id }" }],
    ["LoanCard", { "a.ts": "", "LoanCard.vue": "<template />" }],
  ])("%s exists, though no code defines it", async ([name, files]) =>
    expect(await findings({ uses: [name] }, files)).toEqual([]),
  );

  it.for([
    ["Loan.getPrice", LOMBOK, /missing-symbol/],
    ["getDueOn", { "Loan.java": "class Loan {\n  int dueOn;\n}" }, /^missing-symbol/],
    ["HoldWhereInput", PRISMA, /missing-symbol/],
    ["structuredClone", { "a.py": "" }, /^missing-symbol/],
    ["Document.archive", { "a.js": "class Document {}" }, /^missing-symbol/],
    ["Loan.waive", DJANGO, /^suspicion missing-symbol/],
  ])("%s does not", async ([name, files, pattern]) =>
    expect(await findings({ uses: [name] }, files)).toEqual(saying(pattern)),
  );
});

describe("a name that a package might have", () => {
  it("is only suspected, unless it is in the project's own words", async () => {
    expect(await findings({ uses: ["differenceInWeeks"] })).toEqual(saying(/^suspicion missing-symbol/));
    expect(await findings({ uses: ["waiveFee"] })).toEqual(saying(/^missing-symbol/));
  });

  it.for([
    ["useTransition", {}],
    ["Loan.objects.select_related", { "a.py": "class Loan(Model): pass", "requirements.txt": "Django==5" }],
    ["computed", { "a.vue": "", "web/package.json": { dependencies: { nuxt: "4" } } }],
  ])("is known for a common framework: %s", async ([name, files]) =>
    expect(await findings({ uses: [name] }, files)).toEqual([]),
  );

  it.for(["Rename `lateFee` to `overdueFee`.", "Add a constant `overdueFee = 1`."])(
    "may be made by %j",
    async (detail) => {
      const steps = [step(FEE_FILE, "modify", { uses: ["overdueFee"] })];
      expect(await findings({ detail }, {}, { steps })).toEqual([]);
    },
  );
});

describe("a package", () => {
  const PYTHON = {
    "a.py": "",
    "pyproject.toml": 'dependencies = ["PyYAML", "Pillow", "python-dateutil"]',
    "shelf/fees.py": "",
  };
  const GO = { "a.go": "", "go.mod": "module example.com/shelf\nrequire github.com/google/uuid v1" };
  const RUST = { "a.rs": "", "Cargo.toml": "[dependencies]\nserde-json = '1'" };

  it.for([
    ['Add `import dayjs from "dayjs/plugin/utc"`.', {}],
    ["Import `format` from `date-fns`.", {}],
    ["Count with `differenceInDays` from `date-fns`.", {}],
    ["Use the `@shelf/money` package.", {}],
    ['```js\nconst {\n  big,\n} = require("big.js-money");\n```', {}],
    ["Add `from requests.auth import Basic`.", PYTHON],
    ['Add `import "github.com/pkg/errors"`.', GO],
    ["Add `use chrono::Utc;`.", RUST],
    ["Add `import 'package:intl/intl.dart';`.", { "a.dart": "", "pubspec.yaml": "name: shelf" }],
  ])("is undeclared in %j", async ([detail, files]) =>
    expect(await findings({ detail }, files)).toEqual(saying(/^missing-package/)),
  );

  it("is only suspected where names and declarations differ", async () => {
    const files = { "A.java": "", "pom.xml": "<groupId>org.slf4j</groupId>" };
    expect(await findings({ detail: "Add `import org.joda.time.Days;`." }, files)).toEqual(
      saying(/^suspicion missing-package/),
    );
    expect(await findings({ detail: "Add `import org.slf4j.Logger;`." }, files)).toEqual([]);
  });

  it.for([
    ['Add `import { z } from "zod/v4"`, `import fs from "node:fs"` and `import a from "@shared/a"`.', {}],
    ["Import `lateFee` from `./late-fee.js`, and import `due` from `loans/late-fee`.", {}],
    ["Do not import anything from `lodash`.", {}],
    ["Run `npm install dayjs`, and import `dayjs`.", {}],
    [
      "```py\nimport yaml\nimport json\nfrom PIL import Image\nfrom dateutil import tz\nfrom shelf.fees import cap\n```",
      PYTHON,
    ],
    ['```go\nimport (\n\t"net/http"\n\t"github.com/google/uuid"\n\t"example.com/shelf/store"\n)\n```', GO],
    ["Add `use serde_json::Value;`, `use std::fmt;` and `use crate::fees;`.", RUST],
  ])("is there in %j", async ([detail, files]) => expect(await findings({ detail }, files)).toEqual([]));

  it("may come with a framework", async () =>
    expect(
      await findings({ detail: "Add `import starlette`." }, { "a.py": "", "requirements.txt": "fastapi" }),
    ).toEqual([]));

  it("is not a module that the repository lacks", async () =>
    expect(await findings({ detail: "Import `lateFee` from `@/lib/session`." })).toEqual(
      saying(/^missing-file/),
    ));

  it("may be added by a step", async () => {
    const steps = [step("package.json", "modify", { detail: "Add `date-fns`." })];
    expect(await findings({ detail: "Import `format` from `date-fns`." }, {}, { steps })).toEqual([]);
  });
});

describe("a command", () => {
  it.for([
    ["Then run `pnpm db:migrate`.", /^missing-command: Step 2 has the command `pnpm db:migrate`/],
    ["Run this:\n\n```sh\n$ npm run db:migrate\n```", /^missing-command/],
    ["`pnpm db:migrate`를 실행한다.", /^missing-command/],
    ["Then run pnpm db:migrate to apply it.", /^missing-command/],
    ["The guide then shows `pnpm db:migrate`.", /^suspicion missing-command/],
  ])("is missed in %j", async ([detail, pattern]) =>
    expect(await findings({ detail })).toEqual(saying(pattern)),
  );

  it("may be one that a step adds or takes away", async () => {
    const steps = [step("package.json", "modify", { detail: "Add the script `db:migrate`." })];
    expect(await findings({ detail: "Run `pnpm db:migrate`." }, {}, { steps })).toEqual([]);
    expect(await findings({ detail: "Remove the mention of `pnpm db:reset`." })).toEqual([]);
  });
});

describe("migrations", () => {
  const PRISMA = { "prisma/schema.prisma": "model Loan {}", "prisma/migrations/16_holds/migration.sql": "" };
  const DJANGO = {
    "shelf/models.py": "class Loan(models.Model): pass",
    "shelf/migrations/0016_holds.py": "",
  };
  const adding = (...paths) => ({ steps: paths.map((path) => step(path, "add")) });
  const withScript = (body) => ({
    ...PRISMA,
    "package.json": { scripts: { test: "node --test", "db:migrate": body } },
  });
  const COLUMN = { detail: "Add `cap Int?` to `Loan`." };

  it.for([
    [COLUMN, PRISMA, {}, /^missing-migration: Step 2 changes the schema/],
    [{ detail: "Add `cap = models.IntegerField()`." }, DJANGO, {}, /^missing-migration/],
    [
      { detail: 'Add `cap Int? @map("cap")` to `Comment`, and run `npm run db:migrate`.' },
      withScript("prisma migrate deploy"),
      {},
      /^missing-migration/,
    ],
    [{ detail: "Add the field `cap`." }, DJANGO, {}, /^suspicion missing-migration/],
    [{}, DJANGO, { schemaChange: true }, /^missing-migration: The plan changes a schema/],
    [COLUMN, PRISMA, { notes: ["No migration: the column is there."] }, /^suspicion missing-migration/],
  ])("one is missing (%#)", async ([fields, files, more, pattern]) =>
    expect(await findings(fields, files, more)).toEqual(saying(pattern)),
  );

  it.for([
    [COLUMN, PRISMA, adding("prisma/migrations/17_cap/migration.sql")],
    [{ detail: "Add `cap Int?`, and run `npx prisma migrate dev`." }, PRISMA, {}],
    [{ detail: "Add `cap Int?`, and run `npm run db:migrate`." }, withScript("prisma migrate dev"), {}],
    [{ detail: "Turn on a preview feature in the `generator` block." }, PRISMA, {}],
    [{ detail: "Add a method that gives the cap." }, DJANGO, {}],
    [COLUMN, { "prisma/schema.prisma": "" }, { schemaChange: true }],
    [{}, DJANGO, adding("members/migrations/0016_cap.py")],
    [
      {},
      { "db/migrations/01_a.up.sql": "" },
      adding("db/migrations/01_a.down.sql", "db/migrations/02_b.up.sql", "db/migrations/02_b.down.sql"),
    ],
    [{}, { "db/migration/V1_2__a.sql": "" }, adding("db/migration/V1_3__b.sql")],
    [
      {},
      { "migrations/20260101_a.js": "", "migrations/20260101_b.js": "" },
      adding("migrations/20260101_c.js"),
    ],
  ])("none is missing or misnumbered (%#)", async ([fields, files, more]) =>
    expect(await findings(fields, files, more)).toEqual([]),
  );

  it.for([
    [PRISMA, ["prisma/migrations/16_cap/migration.sql"], /The next free one is 17/],
    [DJANGO, ["shelf/migrations/0016_cap.py"], /0016_holds/],
    [DJANGO, ["shelf/migrations/0017_cap.py", "shelf/migrations/0017_days.py"], /0017_cap/],
    [{ "a.js": "", "db/migration/V1_2__a.sql": "" }, ["db/migration/V1_2__b.sql"], /V1_2__a/],
    [{ "a.js": "", "db/migrate/20260101120000_a.rb": "" }, ["db/migrate/20260101120000_b.rb"], /_a\.rb/],
    [{ "a.js": "", "drizzle/0003_a.sql": "" }, ["drizzle/0003_b.sql"], /is 4/],
    [{ "a.js": "", "db/mysql/migrations/16_a.sql": "" }, ["db/mysql/migrations/016_b.sql"], /16_a/],
  ])("a number is taken (%#)", async ([files, paths, pattern]) =>
    expect(await findings({}, files, adding(...paths))).toEqual(
      saying(new RegExp(`^migration-number: .*${pattern.source}`)),
    ),
  );
});

it("a test that is never run is a problem only if a goal has no other", async () => {
  const spec = "cypress/e2e/fee.cy.ts";
  const files = { ...FILES, "package.json": { scripts: { test: "vitest run" } }, [spec]: "" };
  const testedBy = (...paths) =>
    feePlan({
      steps: [step(FEE_FILE)],
      tests: { ...feePlan().tests, cases: paths.map((path) => ({ path, goals: [1] })) },
    });
  expect(await findingsOn(files, testedBy(spec))).toEqual(saying(/^test-not-run/));
  expect(await findingsOn(files, testedBy(spec, FEE_TEST))).toEqual(saying(/^suspicion test-not-run/));
});

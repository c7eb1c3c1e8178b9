import { describe, expect, it } from "vitest";
import { matchesWell } from "../../../src/explore/ranking/ranked-file";
import { gitRepository, plainFolder } from "../../support/folders.mjs";
import { first, pathsOf, ranked, reasonsOf } from "../../support/ranking.mjs";

const numbered = (count, fileOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => fileOf(index)));

function withHistory(files, commits) {
  const project = gitRepository({ ...files, ...numbered(21, (index) => [`filler/${index}.js`, "other"]) });
  for (const [index, [message, ...paths]] of commits.entries()) {
    project.write(Object.fromEntries(paths.map((path) => [path, `${files[path]}\n// ${index}`])));
    project.commit(message);
  }
  return project;
}

it.for([
  ["export is slow", "export const total = 1;\nexport default function sum() {}", "app/api/export/route.ts"],
  ["Import fails", 'import a from "a";\nimport b from "b";', "app/import/page.tsx"],
  ["Private is ignored", "class A {\n  private static b = 1;\n}", "app/private/page.tsx"],
])("takes %s for a feature, not for a keyword", async ([title, code, path]) => {
  const project = plainFolder({ ...numbered(3, (index) => [`lib/${index}.ts`, code]), [path]: "handle()" });
  expect(pathsOf(await ranked(project, title))).toEqual([path]);
});

it.for(["// The export", 't("export")', "export = true", "exportRows()"])(
  "still finds a keyword in %s",
  async (code) =>
    expect(pathsOf(await ranked(plainFolder({ "a.ts": code }), "export is slow"))).toEqual(["a.ts"]),
);

describe("a file that the ticket names comes first", () => {
  const rivals = numbered(15, (index) => [`src/overdue-total-${index}.ts`, "const overdueTotal = 1;"]);
  it.for([
    ["app/routes/loans.$id.tsx", "See app/routes/loans.$id.tsx."],
    ["app/routes/($lang).loans.$id_.edit.tsx", "See `app/routes/($lang).loans.$id_.edit.tsx`"],
    ["app/(main)/loans/[id]/page.tsx", "It is there (app/(main)/loans/[id]/page.tsx:12)."],
    ["app/[[...slug]]/page.tsx", String.raw`In app/\[\[...slug\]\]/page.tsx`],
    ["app/[id]/page.tsx", "[here](https://github.com/acme/shelf/blob/main/app/%5Bid%5D/page.tsx#L3)"],
    ["pages/[id].vue", "[pages/[id].vue](https://example.com)"],
    ["app/@modal/(.)photo/page.tsx", "app/@modal/(.)photo/page.tsx"],
    ["src/routes/+page.svelte", "- src/routes/+page.svelte"],
    ["shop/__init__.py", String.raw`shop/\_\_init\_\_.py`],
    ["web/Loan List/view.js", "See `web/Loan List/view.js`"],
    ["web/Loan List/view.js", "See web/Loan List/view.js"],
    ["src/대출/목록.ts", "src/대출/목록.ts에서 틀립니다"],
    ["src/ledger.ts", "問題はsrc/ledger.tsにあります"],
    ["src/ledger.ts", "It starts in ledger.ts"],
    ["src/ledger.ts", "```\nsrc/ledger.ts\n```"],
    ["test/ledger.test.ts", "See test/ledger.test.ts"],
    ["src/ledger.ts", "See _src/ledger.ts_"],
    ["src/대출/목록.ts", `https://github.com/acme/shelf/blob/main/${encodeURI("src/대출/목록.ts")}`],
    ["package.json", "See package.json"],
    ["Dockerfile", "See the Dockerfile"],
  ])("%s, as in %s", async ([path, body]) => {
    const project = plainFolder({ ...rivals, [path]: "other", [`copy/${path}.bak/x.ts`]: "other" });
    const best = await first(project, "The overdue total is wrong", body);
    expect([best.path, reasonsOf(best)[0]]).toEqual([path, "named in the ticket"]);
  });

  it("though a longer path ends like it", async () => {
    const project = plainFolder({ "src/ledger.ts": "other", "old/src/ledger.ts": "overdue total" });
    expect((await first(project, "The overdue total in src/ledger.ts")).path).toBe("src/ledger.ts");
  });

  it.for([
    ["a pasted log has it", "src/ledger.ts", "```\nwarning in src/ledger.ts: slow\n```"],
    ["only a fixture has the reporter's own file's name", "tests/demo/manage.py", "I ran manage.py"],
  ])("but not if %s", async ([, path, body]) => {
    const project = plainFolder({ "src/overdue-total.ts": "const overdueTotal = 1;", [path]: "other" });
    expect((await first(project, "The overdue total is wrong", body)).path).toBe("src/overdue-total.ts");
  });

  it("as does the file that threw, if the ticket says little else", async () => {
    const project = plainFolder({ "src/boards.ts": "export const boards = [];", "src/lib/date.ts": "other" });
    const trace = "TypeError\n    at parse (/app/src/lib/date.ts:12:3)\n    at list (/app/src/boards.ts:1:1)";
    expect((await first(project, "Boards crash", trace)).path).toBe("src/lib/date.ts");
  });
});

it.for([
  ["src/app/(main)/loans/page.tsx", "webpack-internal:///(rsc)/./src/app/(main)/loans/page.tsx"],
  [
    "src/app/(main)/loans/page.tsx",
    "https://a.example/_next/static/chunks/app/(main)/loans/page-3f2a1b9c0d.js",
  ],
  ["src/app/api/loans/route.ts", "/var/task/.next/server/app/api/loans/route.js"],
  ["src/services/fee.ts", "/app/dist/services/fee.js"],
  ["src/services/fee.ts", "/app/node_modules/money/dist/services/fee.js", []],
])(
  "whether %s is the source of a frame in %s",
  async ([path, frame, expected = [{ kind: "frame", line: 9 }]]) => {
    const files = await ranked(plainFolder({ [path]: "other" }), "Crash", `    at run (${frame}:9:3)`);
    expect(files.flatMap(({ reasons }) => reasons).filter(({ kind }) => kind === "frame")).toEqual(expected);
  },
);

describe("tests and docs that match by chance", () => {
  const files = {
    "src/fee.js": "function lateFee(days) {}",
    "test/fee.test.js": "lateFee(1)",
    "README.md":
      "Keep the server running, and stop it with Ctrl+C. Our slack archives are in the browse tab.",
    "test/slack.test.js": "it('has a cap on retries and will stop')",
  };
  it.for([
    ["Stop the late fee at a cap", "Keep it simple."],
    ["Late fee", "https://acme.slack.com/archives/C1/browse"],
    ["Late fee https://acme.slack.com/archives/C1/browse", ""],
  ])("are left out of %s", async ([title, body]) =>
    expect(pathsOf(await ranked(plainFolder(files), title, body))).toEqual([
      "src/fee.js",
      "test/fee.test.js",
    ]),
  );
});

describe("the words on screen", () => {
  const rival = { "src/loan-limit.ts": "export const loanLimit = 5; // reached by members" };
  it.for([
    ["locales/en.json", '{ "errors": { "e12": "You have reached your loan limit." } }', 't("errors.e12")'],
    [
      "lang/en-US.json",
      '{ "message.too-many": "You have reached your loan limit" }',
      "show(messages.tooMany)",
    ],
    ["config/locales/en.yml", "en:\n  full: You have reached your loan limit of %{count}\n", "t('.full')"],
    ["src/i18n/en.ts", "export default {\n  isFull: 'You have reached your loan limit',\n};", "texts.isFull"],
    [
      "src/i18n/en.ts",
      "export default {\n  isFull:\n    'You have reached your loan limit',\n};",
      "texts.isFull",
    ],
    ["config/locales/en.yml", "en:\n  full: >-\n    You have reached\n    your loan limit\n", "t('.full')"],
    ["config/locales/en.yml", "en:\n  full:\n    other: You have reached your loan limit\n", "t('.full')"],
    ["locales/en.json", '{ "full_other": "You have reached your loan limit of {{count}}" }', 't("full")'],
    ["lang/en.json", '{ "e12": { "defaultMessage": "You have reached your loan limit" } }', 'say("e12")'],
  ])("lead through %s to the code that uses their key", async ([catalogue, content, use]) => {
    const project = plainFolder({ ...rival, [catalogue]: content, "src/Banner.tsx": use });
    const best = await first(project, "Librarians see You have reached your loan limit of 5");
    expect([best.path, best.reasons[0].kind]).toEqual(["src/Banner.tsx", "message"]);
  });

  it("are given once as a reason, where they are their own key", async () => {
    const text = "You have reached your limit";
    const project = plainFolder({ "locales/en.json": `{ "${text}": "${text}" }`, "a.ts": `t("${text}")` });
    expect((await first(project, text)).reasons[0]).toEqual({ kind: "quote", text, line: 1 });
  });

  it.for(['"You can\'t do that now"', "“You can’t do that now.”", "'You can't do that now'"])(
    "lead to the code that has them, when quoted as %s",
    async (quote) => {
      const project = plainFolder({ ...rival, "src/Banner.tsx": "\n<p>You can't do that now.</p> // loan" });
      const best = await first(project, `The loan limit shows ${quote}`);
      expect([best.path, best.reasons[0]]).toEqual([
        "src/Banner.tsx",
        { kind: "quote", text: "You can't do that now", line: 2 },
      ]);
    },
  );
});

describe("an address leads to its handler", () => {
  const rivals = {
    "app/api/loans/route.ts": "list()",
    "app/api/holds/[id]/renew/route.ts": "other()",
    "src/renew-loans.ts": "export function renewLoans() {}",
  };
  it.for([
    ["app/api/loans/[id]/renew/route.ts", "handle()"],
    ["app/routes/api.loans.$id.renew.tsx", "handle()"],
    ["server/api/loans/[id]/renew.post.ts", "handle()"],
    ["server/a.js", 'router.post("/loans/:id/renew", handle);'],
    ["server/a.py", '@router.post("/{loan_id}/renew")'],
    ["shop/urls.py", 'path("loans/<int:pk>/renew/", views.again),'],
    ["server/a.go", 'mux.HandleFunc("POST /api/loans/{id}/renew", again)'],
  ])("in %s", async ([path, code]) => {
    for (const address of ["POST /api/loans/7/renew", "https://shelf.example.com/api/loans/7/renew?x=1"]) {
      const best = await first(plainFolder({ ...rivals, [path]: code }), `${address} gives a 500`);
      expect([best.path, reasonsOf(best)[0]]).toEqual([path, "has the route `/api/loans/7/renew`"]);
    }
  });

  it.for([
    ["/api/loans.list", "server/api/a.ts", 'router.post(\n  "loans.list",', 'emit("loans.list");'],
    [
      "/admin/loans/totals",
      "routes/admin_loans.py",
      '@router.get("/totals")',
      'get("" + "/admin/loans/totals")',
    ],
    ["/settings/fees", "app/settings/fees/page.tsx", "show()", 'const menu = [{ path: "/settings/fees" }];'],
    ["/settings/fees", "app/scenes/Settings/Fees.tsx", "show()", 'router.push("/settings/fees");'],
  ])(
    "%s is served by %s, and not by a file that only mentions it",
    async ([address, path, code, mention]) => {
      const files = await ranked(plainFolder({ [path]: code, "web/menu.ts": mention }), `${address} is slow`);
      const handlers = files.filter(({ reasons }) => reasons.some(({ kind }) => kind === "route"));
      expect([files[0].path, pathsOf(handlers)]).toEqual([path, [path]]);
    },
  );

  it("unless it is another site's", async () => {
    const project = plainFolder({ "app/issues/[id]/page.tsx": "show()" });
    expect(await ranked(project, "Crash", "https://acme.sentry.io/issues/12")).toEqual([]);
  });
});

it("prefers, of two equal files, the one that the best file uses", async () => {
  const project = plainFolder({
    "app/renew/route.ts": "// renew overdue\nimport { saveLoan } from '@/queries';",
    "queries/findLoan.ts": "overdue",
    "queries/saveLoan.ts": "overdue",
  });
  expect(pathsOf(await ranked(project, "Renew when overdue")).slice(1)).toEqual([
    "queries/saveLoan.ts",
    "queries/findLoan.ts",
  ]);
});

describe("history", () => {
  it("lists a file that changes with the best one, but not after one shared commit", async () => {
    const files = { "form.js": "refund", "schema.js": "a", "once.js": "b" };
    const project = withHistory(files, [
      ["One", "form.js", "schema.js", "once.js"],
      ["Two", "form.js", "schema.js"],
    ]);
    expect((await ranked(project, "Refund")).map((file) => [file.path, reasonsOf(file)])).toEqual([
      ["form.js", ["mentions `refund`"]],
      ["schema.js", ["changes with `form.js`, which matches"]],
    ]);
  });

  it("prefers, of two equal files, the one changed lately, and lists none for that alone", async () => {
    const project = withHistory({ "a.js": "refund", "z.js": "refund", "busy.js": "a" }, [
      ["One", "a.js"],
      ["Two", "z.js"],
      ["Three", "busy.js"],
    ]);
    expect(pathsOf(await ranked(project, "Refund"))).toEqual(["z.js", "a.js"]);
  });

  it("follows a file that has moved", async () => {
    const project = withHistory({ "old/ledger.js": "a" }, [["Round refunds", "old/ledger.js"]]);
    project.git("mv", "old", "new");
    project.commit("Tidy");
    expect(pathsOf(await ranked(project, "Refunds"))).toEqual(["new/ledger.js"]);
  });
});

it("puts an old migration after the model that it made", async () => {
  const project = plainFolder({ "db/migrations/001_refund.sql": "refund refund", "db/ledger.py": "refund" });
  expect((await first(project, "Refund")).path).toBe("db/ledger.py");
});

it.for([
  ["The late fee is wrong", true],
  ["Add SSO login for the day staff", false],
  ["Zeppelin mooring crashes in lateFee", true],
])("whether anything matches %s well is %s", async ([title, expected]) => {
  const files = await ranked(plainFolder({ "fee.js": "function lateFee(day) {}", "b.js": "day" }), title);
  expect([files.length > 0, matchesWell(files)]).toEqual([true, expected]);
});

it("never gives a password as a reason", async () => {
  const best = await first(
    plainFolder({ "a.js": 'const DB_PASSWORD = "refund9x7Kq2"; // receipt' }),
    "refund receipt",
  );
  expect(reasonsOf(best)).toEqual(["mentions `receipt`"]);
});

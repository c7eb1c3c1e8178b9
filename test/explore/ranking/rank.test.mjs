import { describe, expect, it } from "vitest";
import { gitRepository, plainFolder, sampleProject } from "../../support/folders.mjs";
import { first, pathsOf, ranked, reasonsOf } from "../../support/ranking.mjs";

it.for([
  ["Searching the catalogue ignores accents", "src/catalog/search.js"],
  ["lateFee가 휴관일도 셉니다", "src/loans/late-fee.js"],
  ["공휴일에 추석을 추가하기", "src/calendar.js"],
])("%s is in %s", async ([title, path]) => expect((await first(sampleProject(), title)).path).toBe(path));

it("puts a symbol's definition before its callers, and says where it is", async () => {
  const project = plainFolder({
    "a.js": "applyCap(); applyCap();",
    "b.js": "// Fees\n\nexport function applyCap() {\n  return 1;\n}\n",
  });
  expect(await first(project, "applyCap is wrong")).toMatchObject({
    path: "b.js",
    reasons: expect.arrayContaining([{ kind: "defines", words: ["applyCap"] }]),
    definitions: [{ name: "applyCap", start: 3, end: 5 }],
  });
});

it.for([
  "https://example.com/shelf/blob/main/shelf/zeta/core.py#L3",
  "C:\\work\\shelf\\zeta\\core.py",
  "shelf.zeta.core.run fails",
])("follows %s to its file", async (body) => {
  const project = plainFolder({
    "shelf/alpha/core.py": "breaks = 1",
    "shelf/zeta/core.py": "breaks = 1 + other",
  });
  expect(await first(project, "It breaks", body)).toMatchObject({
    path: "shelf/zeta/core.py",
    reasons: expect.arrayContaining([{ kind: "named" }]),
  });
});

it("puts code before the tests and docs that repeat its words", async () => {
  const project = plainFolder({
    "src/z.js": "refund",
    "test/a.test.js": "refund refund",
    "docs/a.md": "refund refund",
  });
  expect((await first(project, "refund")).path).toBe("src/z.js");
});

it("takes `Owner.member` to the file that defines both", async () => {
  const project = plainFolder({
    "a.py": "class Hold:\n    def renew(self):\n        Loan.renew()\n",
    "b.py": "class Loan:\n    def renew(self):\n        pass\n",
  });
  expect(reasonsOf(await first(project, "It breaks", "See Loan.renew"))).toEqual(["defines `Loan`, `renew`"]);
});

describe("a stack trace leads to its innermost frame, and the definition there", () => {
  const twice = (extension, text, folder = "app") => ({
    [`${folder}/outer.${extension}`]: text,
    [`${folder}/thrower.${extension}`]: text,
  });
  it.for([
    [
      "Python",
      twice("py", "def other(): pass\ndef f():\n    g()\n"),
      '  File "/srv/app/outer.py", line 3, in x\n  File "/srv/app/thrower.py", line 3, in f',
    ],
    [
      "pytest",
      twice("py", "def other(): pass\ndef f():\n    g()\n"),
      "app/outer.py:3: in x\napp/thrower.py:3: in f",
    ],
    [
      "Node",
      twice("js", "function other() {}\nfunction f() {\n  g();\n}"),
      "    at f (C:\\srv\\app\\thrower.js:3:9)\n    at async file:///srv/app/outer.js:3:1",
    ],
    [
      "Firefox",
      twice("js", "function other() {}\nfunction f() {\n  g();\n}"),
      "f@http://localhost:8080/app/thrower.js:3:9\ny@http://localhost:8080/app/outer.js:3:1",
    ],
    [
      "Java",
      twice("java", "class A {\n  void f() {\n    g();\n  }\n}", "src/main/java/com/shop"),
      "\tat com.shop.X.f(thrower.java:3)\n\tat com.shop.X$1.x(outer.java:3)",
    ],
    [
      "Go",
      twice("go", "func other() {}\nfunc f() {\n\tg()\n}"),
      "main.f()\n\t/srv/app/thrower.go:3 +0x1d\n\t/srv/app/outer.go:3 +0x25",
    ],
    [
      "Rust",
      twice("rs", "fn other() {}\nfn f() {\n    g();\n}"),
      "thread 'main' panicked at app/thrower.rs:3:5:\n   0: app::f\n      at ./app/outer.rs:3:1",
    ],
    [
      "Ruby",
      twice("rb", "X = 1\ndef f\n  g\nend"),
      "/srv/app/thrower.rb:3:in `f'\n\tfrom /srv/app/outer.rb:3:in `y'",
    ],
    [
      ".NET",
      twice("cs", "class A {\n  void f() {\n    g();\n  }\n}"),
      "   at A.f() in C:\\app\\thrower.cs:line 3\n   at A.y() in C:\\app\\outer.cs:line 3",
    ],
    [
      "PHP",
      twice("php", "<?php\nfunction f() {\n  g();\n}"),
      "#0 /srv/app/thrower.php(3): f()\n#1 /srv/app/outer.php(3): y()",
    ],
  ])("%s", async ([, files, trace]) => {
    const [best, second] = await ranked(plainFolder(files), "It breaks", trace);
    expect([best.path, second.path]).toEqual(Object.keys(files).reverse());
    expect([reasonsOf(best)[0], best.definitions.map(({ name }) => name)]).toEqual([
      "in the stack trace, at line 3",
      expect.arrayContaining(["f"]),
    ]);
  });
});

it("does not take a frame's line for a definition that the trace does not name", async () => {
  const best = await first(
    plainFolder({ "app/a.py": "def moved_here():\n    pass\n" }),
    "It breaks",
    'File "app/a.py", line 2, in gone',
  );
  expect([best.path, best.definitions]).toEqual(["app/a.py", []]);
});

it("points to the method that is named, before its long class", async () => {
  const filler = Array.from(
    { length: 40 },
    (_, index) => `    def other${index}(self):\n        return Loan\n`,
  ).join("");
  const project = plainFolder({ "a.py": `class Loan:\n${filler}    def renew(self):\n        pass\n` });
  expect((await first(project, "Loan.renew() fails")).definitions[0].name).toBe("renew");
});

it("prefers, of two equal files, the one that a like commit changed", async () => {
  const project = gitRepository({ "a.js": "refund 0", "b.js": "refund 0" });
  for (const [path, message] of [
    ["b.js", "Round `partial` refunds"],
    ["a.js", "Tidy up"],
  ]) {
    project.write({ [path]: "refund 1" });
    project.commit(message);
  }
  const best = await first(project, "A partial refund is short");
  expect([best.path, reasonsOf(best)]).toEqual([
    "b.js",
    [expect.stringMatching(/^changed by `\w{7} Round 'partial' refunds`$/), "mentions `refund`"],
  ]);
});

it("follows a matching test to the source that changes with it", async () => {
  const project = gitRepository({ "a.js": "0" });
  for (const version of [1, 2]) {
    project.write({ "z.js": `round(${version})`, "test/money.test.js": `partial refund ${version}` });
    project.commit();
  }
  const found = (await ranked(project, "A partial refund is short")).find(({ path }) => path === "z.js");
  expect(reasonsOf(found)).toEqual(["changes with `test/money.test.js`, a test that matches"]);
});

it.for([
  ["a generated file", "// Code generated by protoc. DO NOT EDIT.\nrefund refund"],
  ["a minified file", `refund refund ${"+1".repeat(200)}`],
])("puts %s after its source", async ([, text]) => {
  expect(pathsOf(await ranked(plainFolder({ "a.js": text, "z.js": "refund" }), "refund"))).toEqual([
    "z.js",
    "a.js",
  ]);
});

it("searches rarer languages but neither old release notes nor settings of unknown kinds, and finds a file that it does not read by its name", async () => {
  const project = plainFolder({
    "parser.y": "refund",
    "img/logo.png": "refund",
    "docs/releases/1.2.md": "refund",
    "db.conf": "refund",
    "prod.env.bak": "refund",
  });
  expect(pathsOf(await ranked(project, "refund"))).toEqual(["parser.y"]);
  expect(pathsOf(await ranked(project, "Replace img/logo.png"))).toEqual(["img/logo.png"]);
});

it("keeps the best test and page of docs, however many source files outrank them", async () => {
  const sources = Array.from({ length: 120 }, (_, index) => [`src/${index}.js`, "refund"]);
  const project = plainFolder({
    ...Object.fromEntries(sources),
    "test/a.test.js": "refund",
    "z.md": "refund",
  });
  expect(pathsOf(await ranked(project, "refund")).slice(40)).toEqual(["test/a.test.js", "z.md"]);
});

it("gives as a path's reason only the part of it that the title has", async () => {
  const best = await first(plainFolder({ "json/io/JsonTreeReader.java": "class A {}" }), "JsonArray is slow");
  expect(reasonsOf(best)).toEqual(["path matches `Json`"]);
});

it("gives no vote of a commit to a lock file or a picture", async () => {
  const project = plainFolder({ "a\nb.js": "code", "yarn.lock": "", "logo.png": "" });
  project.commit("Mend the calendar");
  expect(pathsOf(await ranked(project, "Calendar crash"))).toEqual(["a\nb.js"]);
});

it.for([
  ["in a sentence that starts like an import", "- use src/other.ts for this"],
  [
    "after a long log",
    `${Array.from({ length: 9000 }, (_, index) => `worker ${index} started`).join("\n")}\nSee src/other.ts`,
  ],
])("finds a path %s", async ([, body]) => {
  expect(reasonsOf(await first(plainFolder({ "src/other.ts": "" }), "Wrong total", body))).toEqual([
    "named in the ticket",
  ]);
});

it("gives a reason for a file that only its folder matches", async () => {
  const best = await first(plainFolder({ "billing/old/a.js": "code" }), "Wrong total", "It is in billing.");
  expect(reasonsOf(best)).toEqual(["path matches `billing`"]);
});

it("finds nothing inside a private key, wherever a passage starts", async () => {
  const key = `-----BEGIN PRIVATE KEY-----\n${"Q1zeppelin2Q\n".repeat(100)}-----END PRIVATE KEY-----`;
  expect(await ranked(plainFolder({ "values.yaml": key }), "zeppelin")).toEqual([]);
});

it("never gives a key as a reason", async () => {
  const key = `ghp_refund${"a".repeat(36)}`;
  const best = await first(plainFolder({ "a.js": `const receipt = "${key}";` }), "refund receipt");
  expect(reasonsOf(best)).toEqual(["mentions `receipt`"]);
});

it("gives as reasons only words that the file has", async () => {
  const { reasons } = await first(plainFolder({ "a.js": "const body = maxOf(lengths);" }), "maxBodyLength");
  expect(reasons).toEqual([{ kind: "mentions", words: ["body", "lengths", "maxOf"] }]);
});

it("reports the best files so far while it indexes a large repository", async () => {
  const filler = "some other words\n".repeat(60_000);
  const project = plainFolder(
    Object.fromEntries(
      Array.from({ length: 20 }, (_, index) => [
        `${10 + index}.sql`,
        `refund ${index === 19 ? "receipt" : ""}\n${filler}`,
      ]),
    ),
  );
  project.settle();
  const firsts = [];
  const files = await ranked(project, "refund receipt", "", {
    onInterim: ([best]) => firsts.push(best.path),
  });
  expect([...firsts, files[0].path]).toEqual(["10.sql", "29.sql"]);
});

it("ignores a template's comments", async () => {
  expect(await ranked(plainFolder({ "a.js": "checklist" }), "Refund", "<!-- checklist -->")).toEqual([]);
});

it("widens the words once if nothing matches", async () => {
  const project = plainFolder({ "a.js": "const config = 1;" });
  expect((await first(project, "Configurability")).path).toBe("a.js");
  expect(await ranked(project, "Zeppelin")).toEqual([]);
});

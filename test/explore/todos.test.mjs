import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ticketTextFor } from "../../src/explore/todos/ticket-text";
import { stampFor, todosIn } from "../../src/explore/todos/todos";

const MARKERS = ["TODO", "FIXME", "HACK", "XXX"];
const textsIn = (path, source, markers = MARKERS) => todosIn(path, source, markers).map(({ text }) => text);
const only = (source, path = "a.js") => todosIn(path, source, MARKERS)[0];

// In each, "yes" is in a comment and "no" only looks as if it were.
it.for([
  [
    "a.js",
    'a = "// TODO no"; b = /\\/* TODO no/; c = `\n// TODO no ${ {x: 1}.x /* TODO yes */ } // TODO no`;',
  ],
  ["a.ts", "const half = a / b; const s = 'it\\'s // TODO no'; // TODO yes"],
  ["a.tsx", "<p>Don't see https://example.com/ TODO no</p>;\n<a>{/* TODO yes */}</a>"],
  ["a.jsx", "<p>Don't</p>; /* TODO yes */ f('x')"],
  ["bin/deploy", "#!/usr/bin/env bash\ncat <<eof\ndon't\neof\n# TODO yes\necho 'x'"],
  ["Dockerfile.dev", "# TODO yes"],
  ["a.htm", "<script>\n  // TODO yes\n</script>"],
  ["a.py", '"""\n# TODO no\n"""\nx = "# TODO no" # TODO yes'],
  ["a.go", "s := `\n// TODO no\n`; r := '\"' // TODO yes"],
  ["a.rs", 'fn f<\'a>(s: &\'a str) { r#"" // TODO no"#; } /* /* inner */ TODO yes */'],
  ["A.java", 'var s = """\n// TODO no\n"""; /** TODO yes */'],
  ["a.kt", 'val s = """// TODO no"""\nTODO("no") // TODO yes'],
  ["a.scala", 'val c = \'"\' // TODO yes\nval s = "// TODO no"'],
  ["a.cs", 'var p = @"C:\\"; // TODO yes\nvar q = @"a "" // TODO no";'],
  ["a.c", 'char *s = "/* TODO no */"; /* TODO yes */'],
  ["a.cpp", 'auto s = R"x(")" // TODO no)x"; int n = 1\'000; // TODO yes'],
  ["a.m", '@"// TODO no"; // TODO yes'],
  ["a.swift", 'let s = #"" // TODO no"# // TODO yes'],
  ["a.dart", "var s = '''\n// TODO no\n'''; // TODO yes"],
  ["a.rb", 'x = "#{y} # TODO no"\nz = <<~SQL\n  # TODO no\nSQL\n=begin\nTODO yes\n=end'],
  ["a.php", "#[Route('TODO no')]\n$s = <<<TEXT\n// TODO no\nTEXT; # TODO yes"],
  ["a.ex", '@doc """\n# TODO no\n"""\n# TODO yes'],
  ["a.sh", "echo $# TODO no '# TODO no'\ncat <<EOF\n# TODO no\nEOF\n# TODO yes"],
  ["a.ps1", '"# TODO no" <# TODO yes #>'],
  ["a.pl", "$#list; TODO no; # TODO yes"],
  ["a.r", "x <- '# TODO no' # TODO yes"],
  ["a.lua", "s = [[ -- TODO no ]] --[[ TODO yes ]]"],
  ["a.hs", 'f x\' = "-- TODO no" {- TODO yes -}'],
  ["a.sql", "select '-- TODO no'; -- TODO yes"],
  ["a.css", 'a { content: "/* TODO no */"; } // TODO no\n/* TODO yes */'],
  ["a.scss", "a { b: url(//host/TODO no); } // TODO yes"],
  ["a.html", '<p title="<!-- TODO no -->">TODO no</p><!-- TODO yes -->'],
  ["a.vue", "<template>TODO no<!-- TODO yes --></template>"],
  ["a.yaml", "url: a#TODO no\nname: it's # TODO yes"],
  ["a.toml", 'a = "# TODO no" # TODO yes'],
  ["a.tf", 'a = "# TODO no" // TODO yes'],
  ["Dockerfile", 'RUN echo "# TODO no"\n# TODO yes'],
  ["a.md", "# TODO no\n`<!-- TODO no -->`\n<!-- TODO yes -->"],
])("finds only the real comment in %s", ([path, source]) => expect(textsIn(path, source)).toEqual(["yes"]));

it.for([
  "// TODONOW x",
  "// MY_TODO x",
  "// TODOs x",
  "// see todo.js",
  "// the todo-list app",
  "// this is a hack, sorry",
  '// finds "TODO" words',
  "const TODO = 1;",
  "// 할TODO x",
])("%s is not one", (source) => expect(textsIn("a.js", source)).toEqual([]));

it.for([
  "// todo x",
  "// TODO/FIXME: x",
  "// TODO-x",
  "// Fixme: x",
  "/** @todo x */",
  "//HACK - x",
  "/// XXX: x",
  "// Slow. TODO x",
  "// slow, todo: x",
  "a(); // TODO(desk): x",
])("%s is one", (source) => expect(textsIn("a.js", source)).toEqual(["x"]));

it("takes the markers from a setting, as plain text", () => {
  expect(textsIn("a.js", "// TODO no\n// 할일: a\n// C++ b\n\n// CCC no", ["할일", "C++"])).toEqual([
    "a",
    "b",
  ]);
});

describe("over several lines", () => {
  it.for([
    ["line comments, up to a blank one", "// TODO one\n//   two\n//\n// other", ["one two"]],
    ["a block, up to a tag", "/**\n * TODO: one\n * two\n * @param x\n */", ["one two"]],
    ["up to the next marker", "# TODO one\n# FIXME two\n# three", ["one", "two three"], "a.py"],
    ["not into code that is commented out", "# TODO one\n# fee = days * 2", ["one"], "a.py"],
    ["not past code", "// TODO one\na(); // other\n// more", ["one"]],
    ["not into another block", "/* TODO one */\n/* other */", ["one"]],
  ])("%s", ([, source, texts, path = "a.js"]) => expect(textsIn(path, source)).toEqual(texts));

  it("knows its lines and its column", () => {
    expect(only("a();\n/* x\n   TODO one\n   two */")).toMatchObject({ line: 3, endLine: 4, column: 3 });
  });
});

it.for([
  ["// TODO(eng-12): x", "ENG-12"],
  ["// TODO [ENG-12] x", "ENG-12"],
  ["// TODO(desk, ENG-12) x", "ENG-12"],
  ["// TODO ENG-12: x", "ENG-12"],
  ["// TODO: https://linear.app/acme/issue/ENG-12/slug", "ENG-12"],
  ["// TODO: UTF-8 support", undefined],
  ["// TODO(desk): x", undefined],
  ["// TODO(utf-8): x", undefined],
  ["// TODO: sha-256: x", undefined],
  ["// TODO: ENG-12 fix", "ENG-12"],
  ["// TODO: [ENG-12] fix", "ENG-12"],
])("%s names %s", ([source, ticket]) => expect(only(source).ticket).toBe(ticket));

it.for([
  ["  // todo: x", "  // todo(ENG-7): x"],
  ["// FIXME (desk) x", "// FIXME (ENG-7, desk) x"],
  ["// TODO() x", "// TODO(ENG-7) x"],
])("stamps %j", ([line, stamped]) => {
  const { column, text } = stampFor(only(line), line, "ENG-7");
  expect(line.slice(0, column) + text + line.slice(column)).toBe(stamped);
  expect(only(stamped)).toMatchObject({ ticket: "ENG-7", text: "x" });
});

it.for([
  ["// TODO: cap the fee.\nfunction lateFee() {}", "Cap the fee", "From the TODO at `a.js:1` (`lateFee`)."],
  [
    "// FIXME lateFee is slow. It scans <all> loans.",
    "lateFee is slow",
    "lateFee is slow. It scans \\<all> loans.\n\nFrom the FIXME at `a.js:1`.",
  ],
  ["// TODO: 연체료 상한 두기", "연체료 상한 두기", "`a.js:1`의 TODO에서 만든 티켓입니다."],
  ["// TODO: cap fees, e.g. Fines", "Cap fees, e.g. Fines", "From the TODO at `a.js:1`."],
  ["// XXX", "XXX a.js", "From the XXX at `a.js:1`."],
])("makes a ticket of %j", ([source, title, description]) =>
  expect(ticketTextFor(only(source), source, "auto", "en")).toEqual({ title, description }),
);

it("in any text, each TODO is where it says it is", () => {
  const pieces = fc.constantFrom(
    "TODO ",
    "//",
    "/*",
    "*/",
    "#",
    '"',
    "'",
    "`",
    "${",
    "}",
    "\\",
    "\n",
    " ",
    '"""',
    "<!--",
    "-->",
    "/",
    "x",
    "<<A\n",
    "--",
  );
  const paths = fc.constantFrom("a.js", "a.py", "a.rs", "a.rb", "a.sh", "a.html", "a.lua", "a.php");
  const property = fc.property(paths, fc.array(pieces, { maxLength: 40, size: "max" }), (path, parts) => {
    const lines = parts.join("").split("\n");
    expect(
      todosIn(path, parts.join(""), MARKERS).filter(
        ({ line, column }) => !lines[line - 1].startsWith("TODO", column),
      ),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 20261220, numRuns: 2000 });
});

it("where tickets are numbered, a TODO names one only with a # or an address", () => {
  const source = ["TODO(#7): a", "TODO: #8 b", "TODO(2026): c", "TODO(b/12): d"]
    .map((line) => `// ${line}`)
    .join("\n");
  const named = (naming) => todosIn("a.js", source, ["TODO"], naming).map(({ ticket }) => ticket ?? "");
  expect([named("number"), named("key")]).toEqual([
    ["#7", "#8", "", ""],
    ["", "", "", ""],
  ]);
});

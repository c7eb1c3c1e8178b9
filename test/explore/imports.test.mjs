import { describe, expect, it } from "vitest";
import { diskSource } from "../../src/explore/disk-source";
import { ImportGraph } from "../../src/explore/import-graph";
import { Repository } from "../../src/explore/repository";
import { gitRepository } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

/** `edges` lists every import in the project, so a file that it leaves out must have none. */
const PROJECTS = {
  JavaScript: {
    files: {
      ...empty(
        "web/lib/index.ts",
        "src/deep/b.ts",
        "src/react.ts",
        "web/old.js",
        "web/style.js",
        "src/fs/promises.js",
      ),
      ...empty("fees/src/index.ts", "fees/src/cap.ts", "src/lodash/fp.js", "web/tool.py"),
      "package.json": JSON.stringify({ dependencies: { lodash: "4" } }),
      "fees/package.json": JSON.stringify({ name: "@shop/money", main: "dist/index.js" }),
      "web/a.ts": "import x from './lib';\nimport y from '@/deep/b.js';\nimport z from 'react';",
      "web/b.ts": "import '@shop/money';\nimport '@shop/money/cap';",
      "web/lib/c.ts": "import x from '.';",
      "web/none.ts":
        "// import './old';\nimport './style.css';\nimport 'lodash/fp';\nimport 'fs/promises';\nimport './tool';",
    },
    edges: {
      "web/a.ts": ["web/lib/index.ts", "src/deep/b.ts"],
      "web/b.ts": ["fees/src/index.ts", "fees/src/cap.ts"],
      "web/lib/c.ts": ["web/lib/index.ts"],
    },
  },
  "tsconfig paths": {
    files: {
      ...empty("libs/money/cap.ts", "apps/web/cap.ts", "apps/api/src/db/index.ts", "apps/loop/x.ts"),
      "tsconfig.base.json":
        '{ // shared\n"compilerOptions": { "paths": { "$fees/*": ["./libs/money/*"], }, }, }',
      "apps/web/tsconfig.json": JSON.stringify({ extends: ["@tsconfig/strictest", "../../tsconfig.base"] }),
      "apps/web/a.ts": "import '$fees/cap';\nimport 'db';",
      "apps/api/jsconfig.json": JSON.stringify({ compilerOptions: { baseUrl: "src" } }),
      "apps/api/src/routes/a.ts": "import 'db';\nimport '$fees/cap';",
      "apps/loop/tsconfig.json": JSON.stringify({
        extends: ["./tsconfig.json", "../../../../dev/zero"],
        compilerOptions: { paths: { "*a*": ["./x"] } },
      }),
      "apps/loop/a.ts": "import 'a';",
    },
    edges: {
      "apps/web/a.ts": ["libs/money/cap.ts"],
      "apps/api/src/routes/a.ts": ["apps/api/src/db/index.ts"],
    },
  },
  Python: {
    files: {
      ...empty(
        "app/models.py",
        "app/forms.py",
        "src/shop/__init__.py",
        "src/shop/json.py",
        "src/shop/os/path.py",
      ),
      "app/views.py": "from . import models\nfrom app.forms import Form\nimport os",
      "tests/test_a.py": 'import json, shop\nfrom os import path\n"""\nimport app.models\n"""',
    },
    edges: { "app/views.py": ["app/models.py", "app/forms.py"], "tests/test_a.py": ["src/shop/__init__.py"] },
  },
  Go: {
    files: {
      "go.mod": "module example.com/shop",
      "api/go.mod": "module example.com/api/v2",
      "api/client.go": "package api\nfunc NewClient() {}",
      "errors/errors.go": "package errors\nfunc New() {}",
      "fees/late_fee.go": "package fees\ntype LateFee int",
      "fees/rate.go": "package fees\nconst (\n\tRate = 1\n)",
      "fees/sum.go": "package fees\nfunc sum() int { return Rate } // not LateFee",
      "fees/row.go": "package fees\ntype row struct {\n\tRate int\n}\nvar first = row{Rate: 1}",
      "main.go":
        'package main\nimport (\n\t"errors"\n\tf "example.com/shop/fees"\n\t"example.com/api/v2"\n)\nvar a f.LateFee = api.NewClient(errors.New())',
    },
    edges: { "main.go": ["fees/late_fee.go", "api/client.go"] },
    // Which file of its own package declares a name is known only when that file is the one asked about.
    importersOnly: { "fees/sum.go": ["fees/rate.go"] },
  },
  Rust: {
    files: {
      ...empty("src/fees/cap.rs", "src/io.rs", "tests/common/mod.rs"),
      "Cargo.toml": '[package]\nname = "book-shop"',
      "src/lib.rs": "pub mod fees;\nmod loans;",
      "src/fees/mod.rs": "pub mod cap;\nmod rate;",
      "src/fees/rate.rs": "use super::cap::Cap;\nuse std::io;\n#[cfg(test)]\nmod tests {\n  use super::*;\n}",
      "src/loans.rs": "use crate::{fees::{self, cap::Cap as C}, Error};\n// use crate::io;",
      "tests/all.rs": "mod common;\nuse book_shop::fees::rate::Rate;",
    },
    edges: {
      "src/lib.rs": ["src/fees/mod.rs", "src/loans.rs"],
      "src/fees/mod.rs": ["src/fees/cap.rs", "src/fees/rate.rs"],
      "src/fees/rate.rs": ["src/fees/cap.rs"],
      "src/loans.rs": ["src/fees/mod.rs", "src/fees/cap.rs", "src/lib.rs"],
      "tests/all.rs": ["tests/common/mod.rs", "src/fees/rate.rs"],
    },
  },
  "Java and Kotlin": {
    files: {
      "src/main/java/shop/Fee.java": "package shop;\nclass Fee {}",
      "src/main/java/shop/List.java": "package shop;\nclass List {}",
      "src/main/java/shaded/java/util/List.java": "package shaded.java.util;\nclass List {}",
      "src/main/java/shop/Loan.java":
        'package shop;\nimport java.util.List;\n/** Fee */ class Loan { List a = of("Fee"); }',
      "src/main/java/web/Page.java": "package web;\nimport static shop.Fee.Kind.LATE;",
      "src/main/java/web/Form.java": "package web;\nimport shop.*;\nclass Form { Loan loan; }",
      "src/main/kotlin/Money.kt": "package shop.money\nfun Int.cents() = 1",
      "src/test/kotlin/shop/FeeTest.kt": "package shop\nimport shop.money.cents\nval fee = Fee()",
    },
    edges: {
      "src/main/java/web/Page.java": ["src/main/java/shop/Fee.java"],
      "src/main/java/web/Form.java": ["src/main/java/shop/Loan.java"],
      "src/test/kotlin/shop/FeeTest.kt": ["src/main/java/shop/Fee.java"],
    },
    importersOnly: { "src/test/kotlin/shop/FeeTest.kt": ["src/main/kotlin/Money.kt"] },
  },
  "C#": {
    files: {
      ...empty("Shop/Shop.csproj", "Other/Other.csproj"),
      "Shop/Fees/Fee.cs": "namespace Shop.Fees;\nclass Fee {}",
      "Shop/Loan.cs": "using Shop.Fees;\nnamespace Shop;\nclass Loan { Fee Fee { get; } }",
      "Shop/Row.cs": "using Shop.Fees;\nnamespace Shop;\nclass Row { int Fee { get; } }",
      "Shop/Blind.cs": "namespace Shop;\nclass Blind { Fee fee; }",
      "Other/Stranger.cs": "using Shop.Fees;\nclass Stranger { Fee fee; }",
      "Shop.Tests/Shop.Tests.csproj": '<ProjectReference Include="..\\Shop\\Shop.csproj" />',
      "Shop.Tests/Usings.cs": "global using Shop.Fees;",
      "Shop.Tests/FeeTests.cs": "namespace Shop.Tests;\nclass FeeTests { object a = new Fee(new Loan()); }",
    },
    edges: {
      "Shop/Loan.cs": ["Shop/Fees/Fee.cs"],
      "Shop.Tests/FeeTests.cs": ["Shop/Fees/Fee.cs", "Shop/Loan.cs"],
    },
  },
  Ruby: {
    files: {
      ...empty(
        "lib/shop/fee.rb",
        "lib/shop/json.rb",
        "lib/shop/cap.rb",
        "app/models/late_fee.rb",
        "app/models/book.rb",
      ),
      "lib/shop.rb": "require 'json'\nrequire 'shop/fee'\nrequire_relative 'shop/cap'",
      "app/jobs/remind.rb": "LateFee::MAX # Book\nOther::Book",
    },
    edges: {
      "lib/shop.rb": ["lib/shop/fee.rb", "lib/shop/cap.rb"],
      "app/jobs/remind.rb": ["app/models/late_fee.rb"],
    },
  },
  PHP: {
    files: {
      ...empty("src/Fees/Cap.php", "src/Fees/Rate.php", "src/Book.php", "src/Logger.php", "boot.php"),
      "composer.json": JSON.stringify({ autoload: { "psr-4": { "Shop\\": "src/" } } }),
      "src/Loan.php":
        "<?php\nnamespace Shop;\nuse Shop\\Fees\\{Cap, Rate as R};\nuse Psr\\Logger;\nrequire __DIR__ . '/../boot.php';\nnew Book(new Logger);",
    },
    edges: { "src/Loan.php": ["src/Fees/Cap.php", "src/Fees/Rate.php", "src/Book.php", "boot.php"] },
  },
  C: {
    files: {
      ...empty("include/shop/fee.h", "src/cap.h", "src/cap.c", "src/time.h", "deps/zip/config.h"),
      "src/fee.cc": '#include <shop/fee.h>\n#include "cap.h"\n#include <time.h>\n#include "config.h"',
    },
    edges: { "src/fee.cc": ["include/shop/fee.h", "src/cap.h"] },
  },
};

describe.for(Object.entries(PROJECTS))("%s", ([, { files, edges, importersOnly = {} }]) => {
  const paths = Object.keys(files).sort();
  const openGraph = async () =>
    new ImportGraph(await Repository.open(diskSource(gitRepository(files).root), call.signal));

  it("resolves the imports, and no others", async () => {
    const graph = await openGraph();
    await graph.prepare(paths);
    const found = paths.map((path) => [path, graph.importsOf(path, files[path])]);
    expect(Object.fromEntries(found.filter(([, imports]) => imports.length > 0))).toEqual(edges);
  });

  it("finds each file's importers", async () => {
    const graph = await openGraph();
    for (const target of paths) {
      const importers = paths.filter((path) => [edges[path], importersOnly[path]].flat().includes(target));
      expect((await graph.importersOf([target])).get(target), target).toEqual(importers);
    }
  });
});

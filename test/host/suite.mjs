import assert from "node:assert/strict";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { codeFactsOf } from "../../src/explore/code-facts";
import { rankFiles } from "../../src/explore/ranking/rank-files";
import { Repository } from "../../src/explore/repository";
import { findRipgrep } from "../../src/extension/files/ripgrep";
import { WatchedSource } from "../../src/extension/files/watched-source";
import { workspaceSource } from "../../src/extension/files/workspace-source";

export function defineSuite() {
  const root = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const dist = join(vscode.extensions.getExtension("plan-ticket.plan-ticket").extensionPath, "dist");
  const { signal } = new AbortController();
  const open = (ripgrep) => Repository.open(workspaceSource(root, { ripgrep, dist }), signal);
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs.map(({ label }) => label));

  before(async () => {
    const files = {
      ".gitignore": "build/",
      "build/a.js": "zeppelin",
      "generated/b.js": "zeppelin",
      "src/c.gen.js": "zeppelin",
      ".env": "zeppelin",
    };
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    await vscode.workspace.getConfiguration("files").update("exclude", { generated: true });
    await vscode.workspace
      .getConfiguration("search")
      .update("exclude", { "**/*.gen.js": true, "**/calendar.js": false });
  });

  it("registers every command that the manifest lists", async () => {
    const extension = vscode.extensions.getExtension("plan-ticket.plan-ticket");
    await extension.activate();
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      extension.packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it("finds the editor's own ripgrep", () => assert.ok(findRipgrep(vscode.env.appRoot)));

  for (const [name, ripgrep] of [
    ["with the built-in search", undefined],
    ["without it", null],
  ]) {
    describe(name, () => {
      it("honours ignore files and both exclude settings", async () => {
        const repository = await open(ripgrep);
        assert.ok(repository.has("src/calendar.js"));
        assert.deepEqual(
          repository.files.filter((path) => /^(build|generated|\.git\/|\.env)|\.gen\./.test(path)),
          [],
        );
        assert.deepEqual(await repository.candidatesFor(["zeppelin"]), []);
        assert.deepEqual(await repository.candidatesFor(["closed_weekday"]), ["src/calendar.js"]);
      });

      it("sees unsaved edits", async () => {
        const editor = await vscode.window.showTextDocument(vscode.Uri.file(join(root, "src", "refusal.js")));
        await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), "function airship() {}\n"));
        try {
          const repository = await open(ripgrep);
          assert.deepEqual(await repository.candidatesFor(["airship"]), ["src/refusal.js"]);
          assert.equal(
            (await rankFiles(repository, { title: "airship", body: "" }))[0].definitions[0].name,
            "airship",
          );
        } finally {
          await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
        }
      });
    });
  }

  describe("between searches", () => {
    let watched;
    // The cache never expires, so only the watcher can bring the news.
    before(() => (watched = new WatchedSource(workspaceSource(root, { dist }), Infinity)));
    const found = async (title) =>
      (await rankFiles(await Repository.open(watched.source, signal), { title, body: "" })).map(
        ({ path }) => path,
      );

    it("lists the files once, and follows what is added, changed and deleted", async () => {
      const file = join(root, "src", "blimp.js");
      assert.deepEqual(await found("dirigible"), []);
      const followsChanges = async () => {
        for (const [change, title, expected] of [
          [() => writeFileSync(file, "dirigible"), "dirigible", "src/blimp.js"],
          [() => writeFileSync(file, "gondola"), "gondola", "src/blimp.js"],
          [() => rmSync(file), "gondola", undefined],
        ]) {
          change();
          while ((await found(title))[0] !== expected) await sleep(50);
        }
      };
      // First while the watcher may still be starting, and then once it is relied on.
      await followsChanges();
      while ((await watched.source.list(signal)) !== (await watched.source.list(signal))) await sleep(200);
      await followsChanges();
    });

    it("catches up with what the watcher has not reported", async () => {
      await found("ballast");
      watched.dispose();
      writeFileSync(join(root, "src", "refusal.js"), "ballast");
      await watched.catchUp();
      assert.deepEqual(await found("ballast"), ["src/refusal.js"]);
    });
  });

  it("adds a symbol provider's definitions, and does not wait for one that is not ready", async () => {
    writeFileSync(join(root, "src", "fees.lua"), "function lateFee()\nend\ndefine('made')\n");
    const lines = (first, last) => new vscode.Range(first, 0, last, 1);
    const symbol = (name, range) =>
      new vscode.DocumentSymbol(name, "", vscode.SymbolKind.Function, range, range);
    let answer = new Promise(() => {});
    const provider = vscode.languages.registerDocumentSymbolProvider(
      { pattern: "**/*.{lua,dart}" },
      { provideDocumentSymbols: () => answer },
    );
    writeFileSync(join(root, "src", "slow.dart"), "void slow() {\n}\n");
    const repository = await open();
    for (const name of ["fees.lua", "slow.dart"]) {
      await vscode.workspace.openTextDocument(join(root, "src", name));
    }
    assert.deepEqual(await repository.definitionsIn("src/slow.dart"), [{ name: "slow", start: 1, end: 2 }]);

    answer = [
      symbol("lateFee", lines(0, 1)),
      symbol("made()", lines(2, 2)),
      symbol("define() callback", lines(2, 2)),
    ];
    let definitions;
    while ((definitions = await repository.definitionsIn("src/fees.lua")).length < 2) await sleep(50);
    provider.dispose();
    assert.deepEqual(definitions, [
      { name: "lateFee", start: 1, end: 2 },
      { name: "made", start: 3, end: 3 },
    ]);
  });

  it("adds the users that a reference provider knows of", async () => {
    const [home, user] = ["holds.lua", "desk.dart"].map((name) => join(root, "src", name));
    writeFileSync(home, "\nfunction place()\nend\n");
    writeFileSync(user, "\nlua.call(name);\n");
    const providers = [
      vscode.languages.registerDocumentSymbolProvider(
        { pattern: "**/holds.lua" },
        {
          provideDocumentSymbols: () => [
            new vscode.DocumentSymbol(
              "place",
              "",
              vscode.SymbolKind.Function,
              new vscode.Range(1, 0, 2, 3),
              new vscode.Range(1, 9, 1, 14),
            ),
          ],
        },
      ),
      vscode.languages.registerReferenceProvider(
        { pattern: "**/holds.lua" },
        {
          provideReferences: (_, { line, character }) =>
            line === 1 && character === 9
              ? [new vscode.Location(vscode.Uri.file(user), new vscode.Position(1, 0))]
              : [],
        },
      ),
    ];
    await vscode.workspace.openTextDocument(home);
    // A provider that is slow to answer is passed over, so on a busy machine it may take another check.
    let users;
    do [users] = await codeFactsOf(await open()).usersOf([{ path: "src/holds.lua", symbol: "place" }]);
    while (users.length === 0);
    for (const provider of providers) provider.dispose();
    assert.deepEqual(users, [{ path: "src/desk.dart", line: 2, text: "lua.call(name);", count: 1 }]);
  });

  it("opens one panel per ticket, however it is named", async () => {
    for (const reference of ["shelf-1", "https://linear.app/acme/issue/SHELF-1/late-fee", "SHELF-2"]) {
      await vscode.commands.executeCommand("planTicket.plan", reference);
    }
    while (!tabs().includes("Plan SHELF-2")) await sleep(50);
    assert.deepEqual(
      tabs().filter((label) => label.startsWith("Plan ")),
      ["Plan SHELF-1", "Plan SHELF-2"],
    );
  });
}

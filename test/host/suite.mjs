import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { rankFiles } from "../../src/explore/rank";
import { Repository } from "../../src/explore/repository";
import { findRipgrep } from "../../src/extension/ripgrep";
import { workspaceSource } from "../../src/extension/workspace-source";

export function defineSuite() {
  const root = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const open = (ripgrep) => Repository.open(workspaceSource(root, ripgrep), new AbortController().signal);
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

  it("finds the editor's own ripgrep", () => assert.ok(findRipgrep()));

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

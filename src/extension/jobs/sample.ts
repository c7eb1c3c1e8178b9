import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { askGit } from "../../explore/git-command";
import type { Services } from "../services";

const AUTHOR = ["user.name=Sample", "user.email=sample@example.com", "commit.gpgsign=false"];

/** Works on a copy in the extension's storage, so it needs no open folder and touches no user files. */
export async function planSample({ panels, extensionUri, sampleRoot: root }: Services): Promise<void> {
  if (!existsSync(join(root, ".tickets", "SHELF-1.md"))) {
    await cp(join(extensionUri.fsPath, "media", "sample"), root, { recursive: true });
    // Without git it works all the same, and its plans name no commit.
    await askGit(root, ["init"]);
    await askGit(root, ["add", "."]);
    await askGit(root, [...AUTHOR.flatMap((setting) => ["-c", setting]), "commit", "--message=Lend books"]);
  }
  await panels.show({ root, tracker: "local", reference: "SHELF-1", job: "plan" });
}

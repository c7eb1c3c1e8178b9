import { t } from "@vscode/l10n";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { decodeLoosely } from "../core/encoding";
import { Failure, messageOf } from "../core/failure";
import { isSecretFile } from "../core/secrets/files";
import type { Document } from "./evidence";
import { maxBytesOf } from "./limits";
import { withNotebookAsScript } from "./notebook";

/** A file that the user hands to the model. It may lie outside the repository, so only its name is kept. */
export async function readAttachment(path: string): Promise<Document> {
  try {
    if (isSecretFile(path.replaceAll("\\", "/"))) throw new Error(t`it looks like a file of secrets.`);
    if ((await stat(path)).size > maxBytesOf(path)) throw new Error(t`it is over 1 MB.`);
    const text = decodeLoosely(await readFile(path));
    if (text.includes("\0")) throw new Error(t`it is not text.`);
    return { path: basename(path), text: withNotebookAsScript(path, text) };
  } catch (error) {
    throw new Failure("usage", t`Could not attach ${path}: ${messageOf(error)}`);
  }
}

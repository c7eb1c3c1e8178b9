// The documents that jobs write into the repository. Their paths may come from a model, a ticket or the team's settings.

import { t } from "@vscode/l10n";
import { lstat, mkdir, readdir, readFile, rm, rmdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeExactly, encodeLike, UNKNOWN_ENCODING } from "../core/encoding";
import { Failure, hasCode } from "../core/failure";
import { folderOf, isInsideRepository, isUnder, joinPaths, TICKETS_FOLDER } from "../core/paths";
import { replaceFile } from "../store/replace-file";

/** Windows refuses these, or takes them for another name: `.git.` and `GIT~1` are both `.git` there. */
const UNPORTABLE = /[<>:"|?*\p{Cc}\p{Cf}]|[. ]$|~\d|^(con|prn|aux|nul|(com|lpt)\d)(\.|$)/iu;

/** Null if there is no such file. */
export async function readDocument(root: string, path: string): Promise<string | null> {
  const bytes = await bytesOf(root, path);
  const text = bytes && decodeExactly(bytes);
  if (text !== undefined) return text;
  throw new Failure("failed", `${path} ${UNKNOWN_ENCODING}`);
}

/** Lists the folder on disk rather than through git, since a team may have its plans in `.gitignore`. */
export async function documentsIn(root: string, folder: string): Promise<string[]> {
  await bytesOf(root, `${folder}/README.md`);
  return (await readdir(join(root, folder)).catch(() => [])).sort().map((name) => `${folder}/${name}`);
}

/** Keeps the file's encoding. Null removes it, with any folders that this leaves empty. */
export async function writeDocument(root: string, path: string, text: string | null): Promise<void> {
  const [earlier, file] = [await bytesOf(root, path), join(root, path)];
  if (text === null) {
    await rm(file, { force: true });
    for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
      await rmdir(join(root, folder)).catch(() => undefined);
    }
    return;
  }
  await mkdir(dirname(file), { recursive: true });
  await replaceFile(file, earlier ? encodeLike(text, earlier) : text);
}

async function bytesOf(root: string, path: string): Promise<Uint8Array | null> {
  const refuse = (why: string) => new Failure("setup", t`${path} cannot be written: ${why}.`);
  if (!isInsideRepository(path) || path !== joinPaths(path)) throw refuse(t`it is outside the repository`);
  if (!/\.(md|tasks\.json)$/.test(path) || isUnder(TICKETS_FOLDER, path.toLowerCase())) {
    throw refuse(t`it is not a document`);
  }
  if (path.split("/").some((name) => UNPORTABLE.test(name))) {
    throw refuse(t`not every system can have such a name`);
  }
  for (let part = path; part; part = folderOf(part)) {
    const status = await lstat(join(root, part)).catch(() => undefined);
    if (status?.isSymbolicLink()) throw refuse(t`${part} is a symbolic link`);
    if (status && status.isFile() !== (part === path)) throw refuse(t`${part} is in the way`);
  }
  return readFile(join(root, path)).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return null;
    throw error;
  });
}

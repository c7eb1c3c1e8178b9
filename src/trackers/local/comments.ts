import { t } from "@vscode/l10n";
import { mkdir, readFile, rm, rmdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeLoosely } from "../../core/encoding";
import { Failure, messageOf } from "../../core/failure";
import type { Comment } from "../../core/ticket";
import { namesIn } from "../../store/files";
import { replaceFile } from "../../store/replace-file";
import type { NewComment } from "../tracker";
import { MARKDOWN_NAME } from "./folder";
import { MarkdownFile } from "./front-matter/markdown-file";
import { assertNotLinked } from "./links";

/** One ticket's comments, a file each, so that comments made on two branches never clash. */
export class CommentFolder {
  private readonly folder: string;

  constructor(ticketsFolder: string, ticketId: string) {
    this.folder = join(ticketsFolder, "comments", ticketId);
  }

  async list(): Promise<Comment[]> {
    const names = (await namesIn(this.folder)).filter((name) => MARKDOWN_NAME.test(name));
    const comments = await Promise.all(
      names.map((name) =>
        this.read(name).catch((error: unknown) => {
          throw new Failure("failed", t`${join(this.folder, name)} cannot be read: ${messageOf(error)}`);
        }),
      ),
    );
    return comments.sort((left, right) => left.createdAt.localeCompare(right.createdAt));
  }

  async add({ id, body }: NewComment): Promise<void> {
    const path = join(this.folder, `${id}.md`);
    await assertNotLinked(dirname(this.folder), this.folder, path);
    await mkdir(this.folder, { recursive: true });
    await replaceFile(
      path,
      `---\nauthor: Plan Ticket\ncreated: ${new Date().toISOString()}\n---\n\n${body}\n`,
    );
  }

  /** The front matter stays, and with it the comment's place in the thread. */
  async edit({ id, body }: NewComment): Promise<void> {
    const name = `${id}.md`;
    await replaceFile(join(this.folder, name), (await this.open(name)).withRest(`\n${body}\n`).text);
  }

  async remove(id: string): Promise<void> {
    await assertNotLinked(dirname(this.folder), this.folder);
    await rm(join(this.folder, `${id}.md`), { force: true });
    // These succeed only if the folders are now empty.
    for (const folder of [this.folder, dirname(this.folder)]) await rmdir(folder).catch(() => undefined);
  }

  private async open(name: string): Promise<MarkdownFile> {
    const path = join(this.folder, name);
    await assertNotLinked(dirname(this.folder), this.folder, path);
    return new MarkdownFile(decodeLoosely(await readFile(path)).replace(/\r(?!\n)/g, "\n"));
  }

  private async read(name: string): Promise<Comment> {
    const file = await this.open(name);
    const textOf = (...keys: string[]) => String(file.fields(keys)[0]?.value ?? "");
    return {
      id: name.replace(/\.md$/, ""),
      author: textOf("author"),
      createdAt: textOf("created", "createdat", "date"),
      body: file.pieces.rest.replaceAll("\r\n", "\n").trim(),
    };
  }
}

import { join } from "node:path";
import * as z from "zod";
import { fileNameFor, readEachJson, readJson, writeJson } from "./files";
import { exclusively } from "./lock";

const ticketPartSchema = z.object({ version: z.literal(1), ticketId: z.string(), saveId: z.string() });

const filePartSchema = z.object({
  version: z.literal(1),
  root: z.string(),
  path: z.string(),
  before: z.string().nullable(),
  after: z.string(),
});

export type TicketPart = z.infer<typeof ticketPartSchema>;
export type FilePart = z.infer<typeof filePartSchema>;

/** The tickets and files that one approval covers, each noted before it is touched. A ticket's own journal has the rest. */
export class SaveGroup {
  private readonly folder: string;

  constructor(
    home: string,
    readonly id: string,
  ) {
    this.folder = join(home, "journal", "groups", fileNameFor(id));
  }

  /** `name` is the ticket's id, or that of the change that makes it. */
  noteTicket(saveId: string, name: string, ticketId: string): Promise<void> {
    return writeJson(this.pathOf("tickets", saveId, name), { version: 1, ticketId, saveId });
  }

  async ticketIdOf(saveId: string, name: string): Promise<string | undefined> {
    return (await readJson(this.pathOf("tickets", saveId, name), ticketPartSchema, "failed"))?.ticketId;
  }

  tickets(): Promise<TicketPart[]> {
    return readEachJson(join(this.folder, "tickets"), ticketPartSchema);
  }

  /** Undo goes back to what a file was before the first attempt. */
  async noteFile(part: Omit<FilePart, "version">): Promise<void> {
    const path = this.pathOf("files", part.path);
    const { before } = (await readJson(path, filePartSchema, "failed")) ?? part;
    await writeJson(path, { version: 1, ...part, before });
  }

  files(): Promise<FilePart[]> {
    return readEachJson(join(this.folder, "files"), filePartSchema);
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return exclusively(this.folder, work);
  }

  private pathOf(kind: string, ...key: string[]): string {
    return join(this.folder, kind, `${fileNameFor(...key)}.json`);
  }
}

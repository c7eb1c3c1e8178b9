import { realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { keyHash, namesIn, readRecord, readRecords, writeJson } from "./files";
import { exclusively } from "./lock";

const UNDOING = "undoing.json";

const ticketPartSchema = z.object({
  version: z.literal(1),
  tracker: z.string(),
  ticketId: z.string(),
  saveId: z.string(),
});

const milestonePartSchema = z.object({
  version: z.literal(1),
  id: z.string(),
  name: z.string(),
  description: z.string().optional(),
  projectId: z.string().optional(),
  isProjectNew: z.boolean().optional(),
});

const filePartSchema = z.object({
  version: z.literal(1),
  savedAt: z.iso.datetime(),
  root: z.string(),
  path: z.string(),
  before: z.string().nullable(),
  after: z.string().nullable(),
});

export type TicketPart = z.infer<typeof ticketPartSchema>;
export type FilePart = z.infer<typeof filePartSchema>;

/**
 * The tickets and files that one approval covers, each recorded before it is written. What was written to a
 * ticket is in that ticket's `Journal`.
 */
export class SaveGroup {
  private readonly folder: string;

  constructor(
    home: string,
    readonly id: string,
    private readonly trackerKey: string,
  ) {
    this.folder = join(home, "journal", "groups", id);
  }

  /** `name` is the ticket's id, or that of the change that makes it. */
  noteTicket(saveId: string, name: string, ticketId: string): Promise<void> {
    return writeJson(this.pathOf("tickets", saveId, name), {
      version: 1,
      tracker: this.trackerKey,
      ticketId,
      saveId,
    });
  }

  async ticketIdOf(saveId: string, name: string): Promise<string | undefined> {
    return (await readRecord(this.pathOf("tickets", saveId, name), ticketPartSchema))?.ticketId;
  }

  tickets(): Promise<TicketPart[]> {
    return readRecords(join(this.folder, "tickets"), ticketPartSchema);
  }

  noteMilestone(milestone: Omit<z.infer<typeof milestonePartSchema>, "version">): Promise<void> {
    return writeJson(join(this.folder, "milestone.json"), { ...milestone, version: 1 });
  }

  milestone() {
    return readRecord(join(this.folder, "milestone.json"), milestonePartSchema);
  }

  forgetMilestone(): Promise<void> {
    return rm(join(this.folder, "milestone.json"), { force: true });
  }

  /** Undo goes back to what a file was before the first attempt. */
  async noteFile(part: Omit<FilePart, "version" | "savedAt">): Promise<void> {
    const { before } = (await this.file(part.path)) ?? part;
    await writeJson(this.pathOf("files", part.path), {
      version: 1,
      savedAt: new Date().toISOString(),
      ...part,
      before,
    });
  }

  forgetFile(path: string): Promise<void> {
    return rm(this.pathOf("files", path), { force: true });
  }

  file(path: string): Promise<FilePart | undefined> {
    return readRecord(this.pathOf("files", path), filePartSchema);
  }

  files(): Promise<FilePart[]> {
    return readRecords(join(this.folder, "files"), filePartSchema);
  }

  async isEmpty(): Promise<boolean> {
    return (await namesIn(this.folder)).length === 0;
  }

  /** Marks an undo as under way, so that a resumed undo does not treat parts already reverted as an error. */
  noteUndoing(isUnderWay: boolean): Promise<void> {
    const path = join(this.folder, UNDOING);
    return isUnderWay ? writeJson(path, { version: 1 }) : rm(path, { force: true });
  }

  async isBeingUndone(): Promise<boolean> {
    return (await namesIn(this.folder)).includes(UNDOING);
  }

  exclusively<Result>(work: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return exclusively(this.folder, work, signal);
  }

  private pathOf(kind: string, ...key: string[]): string {
    return join(this.folder, kind, `${keyHash(...key)}.json`);
  }
}

/** The id of the group that last wrote a file, of those that have not been undone. */
export async function lastGroupOf(home: string, root: string, path: string): Promise<string | undefined> {
  let last: { id: string; savedAt: string } | undefined;
  // A name with a dot is a lock, or something that a file manager left.
  const ids = (await namesIn(join(home, "journal", "groups"))).filter((name) => !name.includes("."));
  for (const id of ids) {
    const part = await new SaveGroup(home, id, "").file(path);
    if (part && (await isSameFolder(part.root, root)) && part.savedAt > (last?.savedAt ?? "")) {
      last = { id, savedAt: part.savedAt };
    }
  }
  return last?.id;
}

/** The editor knows a folder by the path that it was opened at, and the terminal by its real one. */
async function isSameFolder(...paths: [string, string]): Promise<boolean> {
  const [left, right] = await Promise.all(paths.map((path) => realpath(path).catch(() => path)));
  return left === right;
}

import { t } from "@vscode/l10n";
import { closeSync, openSync, readSync, type Dirent } from "node:fs";
import { lstat, readdir } from "node:fs/promises";
import { sep } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { groupBy } from "../../core/collections";
import { decodeExactly, isPlainUtf8, UNKNOWN_ENCODING } from "../../core/encoding";
import { Failure, hasCode, messageOf, reportOf } from "../../core/failure";
import { TICKETS_FOLDER } from "../../core/paths";
import { assertNotLinked, linkFailure } from "./links";
import { parseTicketFile } from "./ticket-file";
import { compareIds, TicketSet, type StoredTicket } from "./ticket-set";

export const MAX_FILE_BYTES = 2 * 2 ** 20;
export const MARKDOWN_NAME = /^([^.].*)\.(?:md|markdown)$/i;

/** Pages about the tickets, and instructions for coding agents. */
const NOT_A_TICKET = /^(?:readme|_index|_template)$/i;
const NOT_A_TICKET_IN_CAPITALS = ["TEMPLATE", "AGENTS", "CLAUDE"];

const FILES_PER_TASK = 250;
/** A smaller folder is scanned for every question, which takes a few milliseconds. */
const LARGE_FOLDER = 300;
const MAX_WARNINGS = 50;
const MAX_NAMED_FILES = 5;

type FileKind = Pick<Dirent, "isFile" | "isSymbolicLink">;

/**
 * Reads the ticket files. It does so synchronously, a few at a time, since for small files the promises cost
 * several times more than the reading.
 */
export class TicketFolder {
  private readonly url: string;
  /** One byte more than the limit, to tell a file that is over it. */
  private readonly buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  private parsed = new Map<string, StoredTicket>();
  private last?: { set: TicketSet; at: number };
  private scanning?: Promise<TicketSet>;

  constructor(readonly path: string) {
    this.url = pathToFileURL(path).href;
  }

  /** The tickets as they are now. Only the files that have changed are parsed again. */
  scan(): Promise<TicketSet> {
    return (this.scanning ??= this.readAll().finally(() => (this.scanning = undefined)));
  }

  /**
   * The last scan, for up to a millisecond for each ticket. Scanning then takes about a hundredth of a batch's
   * time, however many tickets there are.
   */
  async recent(): Promise<TicketSet> {
    const size = this.last?.set.files.size ?? 0;
    return this.last && size >= LARGE_FOLDER && Date.now() - this.last.at < size
      ? this.last.set
      : this.scan();
  }

  /** Reads no file. */
  async ids(): Promise<string[]> {
    return (await this.list()).files.map(({ id }) => id);
  }

  /** To be called when a file has been made or removed. */
  forget(): void {
    this.last = undefined;
  }

  async read(name: string): Promise<StoredTicket> {
    return this.parse(name, await this.kindOf(name));
  }

  async readBytes(name: string): Promise<Uint8Array> {
    return Buffer.from(this.buffer.subarray(0, this.fill(name, await this.kindOf(name))));
  }

  pathOf(name: string): string {
    return this.path + sep + name;
  }

  private async readAll(): Promise<TicketSet> {
    await assertNotLinked(this.path);
    const { files, warnings } = await this.list();
    const [names, parsed] = [new Map<string, string>(), new Map<string, StoredTicket>()];
    for (const { id, entry } of files) {
      names.set(id, entry.name);
      if (names.size % FILES_PER_TASK === 0) await yieldToEventLoop();
      try {
        parsed.set(entry.name, this.parse(entry.name, entry));
      } catch (error) {
        warnings.push(messageOf(error));
      }
    }
    const set = new TicketSet(names, [...parsed.values()], capped([...warnings, ...summarize(parsed)]));
    [this.parsed, this.last] = [parsed, { set, at: Date.now() }];
    return set;
  }

  /** In the order of their ids. */
  private async list(): Promise<{ files: { id: string; entry: Dirent }[]; warnings: string[] }> {
    const entries = await readdir(this.path, { withFileTypes: true }).catch((error: unknown) => {
      if (hasCode(error, "ENOENT")) return [];
      throw error;
    });
    const found = new Map<string, { id: string; entry: Dirent }>();
    const warnings: string[] = [];
    for (const entry of entries) {
      const id = MARKDOWN_NAME.exec(entry.name)?.[1];
      if (id === undefined || NOT_A_TICKET.test(id) || NOT_A_TICKET_IN_CAPITALS.includes(id)) continue;
      const twin = found.get(id)?.entry;
      if (!twin || entry.name === `${id}.md`) found.set(id, { id, entry });
      if (twin) {
        warnings.push(
          t`${TICKETS_FOLDER} has both ${twin.name} and ${entry.name}. Only one is read, so rename the other.`,
        );
      }
    }
    return { files: [...found.values()].sort((left, right) => compareIds(left.id, right.id)), warnings };
  }

  private parse(name: string, kind: FileKind): StoredTicket {
    try {
      const snapshot = this.textOf(name, kind);
      const known = this.parsed.get(name);
      if (known?.snapshot === snapshot) return known;
      const id = name.slice(0, name.lastIndexOf("."));
      const url = /^[\w.-]+$/.test(name) ? `${this.url}/${name}` : pathToFileURL(this.pathOf(name)).href;
      const ticket = Object.assign(parseTicketFile(snapshot), { id, identifier: id, url, snapshot });
      ticket.title ||= id;
      return ticket;
    } catch (error) {
      throw new Failure(
        reportOf(error).kind,
        t`${TICKETS_FOLDER}/${name} cannot be read: ${messageOf(error)}`,
      );
    }
  }

  private textOf(name: string, kind: FileKind): string {
    const size = this.fill(name, kind);
    const plain = this.buffer.toString("utf8", 0, size);
    const text = isPlainUtf8(plain) ? plain : decodeExactly(this.buffer.subarray(0, size));
    if (text === undefined) throw new Failure("failed", t`it ${UNKNOWN_ENCODING}`);
    return text;
  }

  /** Reads a file into the buffer, and returns its size. */
  private fill(name: string, kind: FileKind): number {
    const path = this.pathOf(name);
    if (kind.isSymbolicLink()) throw linkFailure(path);
    if (!kind.isFile()) throw new Failure("failed", t`it is not a file.`);
    const descriptor = openSync(path, "r");
    try {
      for (let size = 0, count; size <= MAX_FILE_BYTES; size += count) {
        count = readSync(descriptor, this.buffer, size, this.buffer.length - size, null);
        if (count === 0) return size;
      }
      throw new Failure("limit", t`it is over the limit of 2 MB.`);
    } finally {
      closeSync(descriptor);
    }
  }

  private async kindOf(name: string): Promise<FileKind> {
    await assertNotLinked(this.path);
    return lstat(this.pathOf(name)).catch((error: unknown) => {
      this.forget();
      throw hasCode(error, "ENOENT")
        ? new Failure("not-found", t`${TICKETS_FOLDER}/${name} has been removed.`)
        : error;
    });
  }
}

/** Says which files a ticket's warning is about. */
export function warningAbout(names: string[], warning: string): string {
  const named = names.slice(0, MAX_NAMED_FILES).join(", ");
  const more = names.length - MAX_NAMED_FILES;
  return `${TICKETS_FOLDER}/${more > 0 ? t`${named} and ${more} more` : named}: ${warning}`;
}

/** Gives each warning once, since a tool writes the same thing in every file. */
function summarize(tickets: Map<string, StoredTicket>): string[] {
  const notes: { name: string; warning: string }[] = [];
  for (const [name, { warnings }] of tickets) for (const warning of warnings) notes.push({ name, warning });
  return [...groupBy(notes, ({ warning }) => warning)].map(([warning, group]) =>
    warningAbout(
      group.map(({ name }) => name),
      warning,
    ),
  );
}

function capped(warnings: string[]): string[] {
  const more = warnings.length - MAX_WARNINGS;
  return more > 0
    ? [...warnings.slice(0, MAX_WARNINGS), t`There are ${more} more warnings about tickets.`]
    : warnings;
}

// What a result was made from: the ticket, its comments and the code that it cites. If any of them changes,
// the result is outdated, and cannot be saved until its author has brought it up to date.

import { t } from "@vscode/l10n";
import { isDeepStrictEqual } from "node:util";
import { quoted } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { looksLikePath } from "../../core/file-roles";
import { isSameMarkdown } from "../../core/markdown/compare";
import { isOwnFile } from "../../core/own-files";
import { remarksOn } from "../../core/ticket";
import { Repository } from "../../explore/repository";
import type { FileSource } from "../../explore/source";
import type { Basis, Work } from "../../store/drafts";
import { keyHash } from "../../store/files";
import type { JobContext } from "../job-context";

/** One way in which work is outdated. */
export interface OutdatedReason {
  /** For the user. */
  reason: string;
  /** For the model that is to bring it up to date. */
  request: string;
}

export async function workOf(result: unknown, author: string, job: JobContext): Promise<Work> {
  return { author, language: job.language, basis: await basisOf(result, job), result };
}

async function basisOf(result: unknown, { ticket, repository, filesSeen }: JobContext): Promise<Basis> {
  const cited = unique(pathsIn(result)).filter((path) => !isOwnFile(path));
  // Prefer the hashes from the search: the author saw those versions, perhaps before a long wait for answers.
  const seen = Object.entries(filesSeen).filter(([path]) => cited.includes(path));
  return {
    title: ticket.title,
    description: ticket.description,
    remarks: remarksOn(ticket).map((remark) => keyHash(remark)),
    files: { ...(await hashesOf(cited, repository)), ...Object.fromEntries(seen) },
  };
}

/** A version 1 draft recorded neither comments nor files, so changes to those go unnoticed for it. */
export async function whyOutdated({ basis, language }: Work, job: JobContext): Promise<OutdatedReason[]> {
  const { ticket, repository } = job;
  const files = await filesChanged(basis, repository);
  const remarks = remarksOn(ticket).map((remark) => keyHash(remark));
  const found = [
    (basis.title !== ticket.title || !isSameMarkdown(basis.description, ticket.description)) && {
      reason: t`The ticket has changed since this was written.`,
      request: "The ticket has changed since this was written. Make the result fit it.",
    },
    basis.remarks &&
      !isDeepStrictEqual(basis.remarks, remarks) && {
        reason: t`The ticket's comments have changed since this was written.`,
        request: "The ticket's comments have changed since this was written. Make the result fit them.",
      },
    files.length > 0 && {
      reason: describeFilesChanged(files),
      request: `These files have changed since this was written: ${quoted(files)}. What this conversation shows of them is current. Check every statement about these files against their current content, and correct any that no longer matches.`,
    },
    language !== job.language && {
      reason: t`This was written in another language than is now chosen.`,
      request: "Write it in the language that the task names.",
    },
  ];
  return found.filter((one) => typeof one === "object");
}

export async function assertCodeUnchanged(
  work: Work | undefined,
  source: FileSource,
  signal: AbortSignal,
): Promise<void> {
  const files = work ? await filesChanged(work.basis, await Repository.open(source, signal)) : [];
  if (files.length > 0) throw new Failure("outdated", t`${describeFilesChanged(files)} Nothing was saved.`);
}

async function filesChanged({ files = {} }: Basis, repository: Repository): Promise<string[]> {
  const now = await hashesOf(Object.keys(files), repository);
  return Object.keys(files).filter((path) => now[path] !== files[path]);
}

function describeFilesChanged(files: string[]): string {
  return t`The code has changed since this was written: ${quoted(files)}.`;
}

/** A missing file gets an empty hash, so that creating it later counts as a change. */
export async function hashesOf(paths: string[], repository: Repository): Promise<Record<string, string>> {
  const hashes = new Map(paths.map((path) => [path, ""]));
  for await (const { path, text } of repository.readEach(paths)) hashes.set(path, keyHash(text));
  return Object.fromEntries(hashes);
}

/** Every job's result names a file either in a field called `path`, or in backticks. */
function pathsIn(value: unknown, key = ""): string[] {
  if (typeof value === "object" && value !== null) {
    return Object.entries(value).flatMap(([name, inner]) => pathsIn(inner, name));
  }
  if (typeof value !== "string" || value === "") return [];
  if (key === "path") return [value];
  return [...value.matchAll(/`([^`\s:]+)(?::[\d–-]+)?`/g)].map(([, span = ""]) => span).filter(looksLikePath);
}

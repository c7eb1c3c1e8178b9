import { structuredPatch } from "diff";
import { ticketOf } from "../../authoring/brief";
import { asData, tag } from "../../authoring/tags";
import { touchedPaths } from "../../core/plan/touched-files";
import { guidesFor } from "../../explore/conventions";
import { snapshotAt } from "../../explore/snapshot";
import type { JobContext } from "../../pipeline/job-context";
import { guideFolders } from "../../store/settings";
import type { Progress } from "./progress";

const SHARES = { guides: 0.06, description: 0.2, comments: 0.06, diffs: 0.65 };
const MAX_DIFFS = 40;
const MAX_LISTED = 200;
const CONTEXT_LINES = 12;
/** A file with more changed lines was rewritten or generated, and diffing it would block the thread. */
const MAX_EDITS = 2000;

/** The plan and the work, for a model. Both sides of each diff are read through the repository's guards. */
export async function workBrief(job: JobContext<Progress>, budget: number): Promise<string> {
  const { repository, ticket, team, facts } = job;
  const { saved, files, changed, from } = facts;
  // The planned files come first, so they are the last to be left out.
  const paths = touchedPaths(files).filter((path) => changed.some((file) => file.path === path));
  const [guides, before] = await Promise.all([
    guidesFor(paths, guideFolders(team), [], repository),
    snapshotAt(from, repository),
  ]);
  const diffs: { path: string; text: string }[] = [];
  for (const path of paths.slice(0, MAX_DIFFS)) {
    diffs.push({ path, text: diffOf(await before.read(path), await repository.read(path)) });
  }
  const room = evenShare(
    diffs.map(({ text }) => text.length),
    budget * SHARES.diffs,
  );
  const listing = files
    .slice(0, MAX_LISTED)
    .map(({ path, change, status = "", note }) => `${status} (${note ?? change}): ${path}`);
  const goals = saved.plan.goals.map(
    ({ path, symbol, behavior, check }, index) =>
      `${index + 1}. ${`${path} ${symbol}`.trim()}: ${behavior}${check ? ` (To check: ${check})` : ""}`,
  );
  const parts = [
    ...guides.map(({ path, text }) =>
      tag("guide", { path }, asData(text, (budget * SHARES.guides) / guides.length)),
    ),
    ticketOf(job, budget * SHARES.description, budget * SHARES.comments),
    saved.text !== ticket.description && tag("plan", {}, asData(saved.text, budget * SHARES.description)),
    tag("work", {}, asData(["Goals:", ...goals, "", "Files:", ...listing].join("\n"))),
    ...diffs.map(({ path, text }) => tag("diff", { path }, asData(text, room))),
    paths.length > MAX_DIFFS && `[The diffs of ${paths.length - MAX_DIFFS} more files are left out.]`,
  ];
  return parts.filter(Boolean).join("\n\n");
}

function diffOf(before: string | undefined, after: string | undefined): string {
  if (before === undefined && after === undefined) return "[Binary, secret or too large to show.]";
  if (after === undefined) return "[Deleted, or no longer text that can be shown.]";
  const patch = structuredPatch("", "", before ?? "", after, "", "", {
    context: CONTEXT_LINES,
    maxEditLength: MAX_EDITS,
  });
  return (
    patch?.hunks.map(({ newStart, lines }) => `@@ line ${newStart}\n${lines.join("\n")}`).join("\n") ??
    "[Too many changes to show. Read the file.]"
  );
}

/** The size limit per text: short texts fit whole, and long ones share the remaining budget equally. */
function evenShare(sizes: number[], budget: number): number {
  let left = budget;
  for (const [index, size] of sizes.toSorted((small, large) => small - large).entries()) {
    const share = left / (sizes.length - index);
    if (size > share) return share;
    left -= size;
  }
  return Infinity;
}

import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { call } from "../support/services.mjs";
import { REMARK } from "./trial.mjs";

/** Times, ids and the hashes of either differ between two worlds that are otherwise the same. */
const steady = (text) =>
  text
    .replace(/\d{4}-\d\d-\d\d(T[\d:.]+Z)?/g, "DATE")
    .replace(/(reply|review)-v1:\w*|sha256:\w+/g, "HASH")
    .replace(/127\.0\.0\.1:\d+/g, "HOST")
    .trim();

/** All that a world's tracker and documents hold. */
export async function pictureOf({ tracker, project }) {
  const [tickets, closed] = [[], []];
  let milestones = [];
  for (const { id } of await tracker.find({}, call)) {
    const ticket = await tracker.get(id, call);
    const { title, description, priority, estimate, state, labels, comments, blockedBy } = ticket;
    if (tickets.length === 0) {
      milestones = (await tracker.catalog(ticket, call)).projects.map(({ name }) => name);
    }
    // What undo could only close counts as gone.
    (state.type === "canceled" && ticket.team.lacks?.removal ? closed : tickets).push({
      ...{ title, priority, estimate, state: state.name, project: ticket.project?.name },
      description: steady(description),
      labels: labels.toSorted(),
      comments: comments.map(({ body }) => steady(body)).sort(),
      blockedBy: blockedBy.map((blocker) => blocker.title).sort(),
      children: (await tracker.find({ parentId: id }, call)).map((child) => child.title).sort(),
    });
  }
  const documents = readdirSync(project.root, { recursive: true, withFileTypes: true })
    .map((entry) => relative(project.root, join(entry.parentPath, entry.name)))
    .filter((path) => /^(docs\/specs\/|plan\/|PLANS).*\.md$/.test(path))
    .sort()
    .map((path) => [path, steady(readFileSync(join(project.root, path), "utf8"))]);
  return {
    tickets: tickets.sort((left, right) => left.title.localeCompare(right.title)),
    closed: closed.filter(({ description }) => description.includes(REMARK)),
    milestones,
    documents,
  };
}

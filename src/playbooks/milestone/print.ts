import { slugFor } from "../../core/branch";
import { mermaidOfOrder, wavesOf, type GraphNode } from "../../core/graph";
import {
  bullets,
  codeBlock,
  numbered,
  paragraphs,
  printParts,
  prose,
  table,
  titled,
} from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { folderOf } from "../../core/paths";
import { touchedFiles } from "../../core/plan/touched-files";
import type { JobContext } from "../../pipeline/job-context";
import { folderFor } from "../../store/settings";
import { slugOf, tasksIn, type Milestone, type Task } from "./milestone";

/** One unit of a milestone's work, with its own task file, ticket, branch and pull request. */
export interface Piece extends GraphNode {
  number: string;
  slug: string;
  goal: string;
  tasks: (Omit<Task, "section" | "lines"> & Partial<Task>)[];
}

/** The slices, then a close-out piece that depends on every slice that no other slice depends on. */
export function piecesOf(milestone: Milestone, job: JobContext): Piece[] {
  const { slices } = milestone;
  const words = job.phrases.documents.milestone.close;
  const finalSlices = [...slices.keys()].filter(
    (index) => !slices.some(({ after }) => after.includes(index + 1)),
  );
  const pieces = [
    ...slices.map((slice, index) => ({
      ...slice,
      slug: slugOf(slice.title),
      tasks: tasksIn(milestone, slice),
      after: slice.after.filter((number) => number >= 1 && number <= index).map((number) => number - 1),
    })),
    {
      title: `${words.title}: ${milestone.name}`,
      goal: words.goal,
      slug: "close",
      tasks: closingTasks(milestone, job),
      after: finalSlices,
    },
  ];
  return pieces.map((piece, index) => ({
    ...piece,
    number: String(index + 1).padStart(2, "0"),
    note: job.phrases.reasons.files(filesIn(piece).length),
  }));
}

export function filesIn({ tasks }: Pick<Piece, "tasks">) {
  return touchedFiles(tasks.flatMap(({ files }) => files));
}

export function fileOf({ number, slug }: Piece): string {
  return `tasks/${number}-${slug}.tasks.md`;
}

/** `tickets` has each piece's ticket identifier, or a placeholder if the ticket is not created yet. */
export function printBrief(
  milestone: Milestone,
  pieces: Piece[],
  tickets: string[],
  { phrases }: JobContext,
): string {
  const words = phrases.documents.milestone;
  const numberOf = (position: number) => pieces[position]?.number ?? "";
  const rows = pieces.map((piece, index) => [
    `[${piece.number} ${escapeText(piece.title)}](<${fileOf(piece)}>)`,
    tickets[index] ?? "",
    piece.after.map(numberOf).join(", "),
    String(filesIn(piece).length),
  ]);
  const diagram = mermaidOfOrder(
    pieces.map((piece) => ({ ...piece, title: `${piece.number} ${piece.title}` })),
  );
  return titled(
    milestone.name,
    paragraphs(
      prose(milestone.summary),
      ...milestone.brief.map(({ heading, text }) => printParts({ [heading]: prose(text) })),
      printParts({
        "Out of Scope": bullets(milestone.outOfScope),
        Assumptions: bullets(milestone.assumptions) || phrases.noNotes,
        Work: paragraphs(
          table([words.columns, ...rows]),
          codeBlock(diagram, "mermaid"),
          words.waves,
          numbered(wavesOf(pieces).map((wave) => wave.map(numberOf).join(", "))),
        ),
      }),
    ),
  );
}

export function printPiece(
  piece: Piece,
  milestone: Milestone,
  tickets: string[],
  index: number,
  { phrases }: JobContext,
): string {
  const { labels, lines } = phrases.documents.milestone;
  const facts = [
    `${phrases.summary.ticket}: ${tickets[index] ?? ""}`,
    `${phrases.documents.branch}: ${codeSpan(branchOf(piece, milestone))}`,
    ...(piece.after.length > 0
      ? [`${phrases.documents.after}: ${piece.after.map((position) => tickets[position]).join(", ")}`]
      : []),
  ];
  const tasks = piece.tasks.map((task, position) => {
    const heading = milestone.brief[(task.section ?? 0) - 1]?.heading;
    const items = [
      `**${labels.goal}**: ${task.goal}`,
      `**${labels.brief}**: [${escapeText(heading ?? milestone.name)}](<../BRIEF.md${heading ? `#${anchorOf(heading)}` : ""}>)`,
      `**${labels.files}**: ${task.files.map(({ path, change }) => `${codeSpan(path)} (${phrases.labels[change].toLowerCase()})`).join(", ")}`,
      `**${labels.verification}**: ${task.verification}`,
      ...(task.lines ? [`**${labels.size}**: ${lines(task.lines)}`] : []),
    ];
    return printParts({ [`TASK-${String(position + 1).padStart(2, "0")} ${task.title}`]: bullets(items) });
  });
  return titled(`${piece.number} ${piece.title}`, paragraphs(bullets(facts), prose(piece.goal), ...tasks));
}

export function branchOf({ number, slug }: Piece, { name }: Milestone): string {
  return `feat/${slugFor(slugOf(name), `${number} ${slug}`)}`;
}

function closingTasks({ lasting }: Milestone, { repository, team, phrases }: JobContext): Piece["tasks"] {
  const words = phrases.documents.milestone.close;
  const fileEntry = (path: string, isFirst: boolean) => ({
    path,
    change: repository.has(path) || !isFirst ? ("modify" as const) : ("add" as const),
  });
  const specs = folderFor("spec", team);
  const index =
    repository.files.find((path) => folderOf(path) === specs && /\/(index|README)\.md$/i.test(path)) ??
    `${specs}/README.md`;
  const [indexTitle = "", indexGoal = ""] = words.index;
  return [
    ...words.tasks.map(([title = "", goal = ""], position) => ({
      title,
      goal,
      files: lasting.map((path) => fileEntry(path, position === 0)),
      verification: words.verification,
    })),
    {
      title: indexTitle,
      goal: indexGoal,
      files: [fileEntry(index, !lasting.includes(index))],
      verification: words.indexVerification,
    },
  ];
}

/** The link anchor that GitHub generates for a heading. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

import { t } from "@vscode/l10n";
import type * as z from "zod";
import prompt from "../../../prompts/milestone.md";
import { modelRequired } from "../../authoring/author";
import { inParts } from "../../authoring/parts";
import { asData } from "../../authoring/tags";
import { NEW_PROJECT, type Change, type MilestoneChange } from "../../core/changes";
import { quoted, warning } from "../../core/checks/finding";
import { wavesOf } from "../../core/graph";
import { bullets, paragraphs, prose } from "../../core/markdown/document";
import { codeSpan } from "../../core/markdown/syntax";
import { matchProjects } from "../../core/metadata/projects";
import { folderOf, nameOf } from "../../core/paths";
import { touchedFiles } from "../../core/plan/touched-files";
import { NEW_TICKET } from "../../core/ticket";
import { documentsIn } from "../../explore/documents";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { folderFor } from "../../store/settings";
import { commitOffer } from "../shared/commit-offer";
import { fileChange, replacementWarnings, textBefore, writableFolder } from "../shared/documents";
import { missingLink, withGroundRules } from "../shared/shaping";
import { checkMilestone, milestoneSchemas, sliceSchema, slugOf, type Milestone } from "./milestone";
import { branchOf, fileOf, filesIn, piecesOf, printBrief, printPiece } from "./print";

const TICKET_LINE = /^[-*] (?:Ticket|티켓): \[?(\w+-\d+|#\d+)/m;

/** Writes a milestone's brief and its tickets, one pull request each. `facts` is the output folder. */
export const milestonePlaybook: ModelPlaybook<Milestone, string> = {
  name: "milestone",
  searches: true,
  questionRounds: 3,
  minQuestions: 3,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_outline",
    description:
      "Hands in the brief and the list of slices, or replaces them. Slices whose titles stay keep their tasks.",
    schema: milestoneSchemas.submitted,
  },
  parts: inParts<z.infer<typeof sliceSchema>, Milestone>("slice", sliceSchema, ({ slices }) =>
    slices.map(({ title }) => title),
  ),
  storedSchema: milestoneSchemas.stored,
  study: (_ticket, repository, team) => writableFolder("milestone", team, repository),
  offline: modelRequired(t`Planning a milestone`),
  instructions,
  check: checkMilestone,
  propose,
};

function instructions({ facts: folder, repository, team }: JobContext<string>): string[] {
  const briefs = repository.files.filter(
    (path) => nameOf(path) === "BRIEF.md" && folderOf(folderOf(path)) === folder,
  );
  return [
    `New lasting specs go in \`${asData(folderFor("spec", team))}/\`.`,
    ...(briefs.length > 0
      ? [
          `If this is one of these milestones, read it and its tasks, and keep its name and the titles of its slices: ${asData(quoted(briefs.slice(-20)))}.`,
        ]
      : []),
  ];
}

async function propose(milestone: Milestone, job: JobContext<string>): Promise<Proposal> {
  const { phrases } = job;
  const words = phrases.documents.milestone;
  const folder = `${job.facts}/${slugOf(milestone.name)}`;
  const pieces = piecesOf(milestone, job);
  const earlier = await earlierTaskFiles(folder, job);
  const existingTickets = pieces.map(({ slug }) => earlier.find((file) => file.slug === slug)?.ticket);
  const tickets = pieces.map(({ number }, index) => existingTickets[index] ?? words.blank(number));
  const ids = pieces.map(({ slug }, index) => existingTickets[index] ?? NEW_TICKET + slug);
  const creations = pieces.flatMap((piece, index): Change[] => {
    const description = paragraphs(
      prose(piece.goal),
      words.onePullRequest(codeSpan(`${folder}/${fileOf(piece)}`)),
      bullets(piece.tasks.map(({ title }) => title)),
    );
    const blockedBy = piece.after.flatMap((position) => ids[position] ?? []);
    return existingTickets[index]
      ? []
      : [
          {
            kind: "create",
            id: ids[index] ?? "",
            title: piece.title,
            description,
            blockedBy,
            isInMilestone: true,
            reason: fileOf(piece),
          },
        ];
  });
  const blanks = Object.fromEntries(
    tickets.flatMap((mark, index) => (existingTickets[index] ? [] : [[mark, ids[index] ?? ""]])),
  );
  const file = async (path: string, text: string, reason: string) => ({
    ...(await fileChange(`${folder}/${path}`, text, reason, job)),
    ...(creations.length > 0 && { blanks }),
  });

  const text = printBrief(milestone, pieces, tickets, job);
  const brief = await file("BRIEF.md", text, words.brief);
  const files = await Promise.all(
    pieces.map((piece, index) =>
      file(fileOf(piece), printPiece(piece, milestone, tickets, index, job), words.tasks),
    ),
  );
  const stale = earlier.filter(({ path }) => !files.some((other) => other.path === path));
  // A file that names no ticket may have been written by a person, so removing it is optional.
  const removals = await Promise.all(
    stale.map(async ({ path, ticket }) => ({
      ...(await fileChange(path, null, phrases.documents.removed, job)),
      isOptional: !ticket,
    })),
  );
  const dropped = stale.filter(({ slug, ticket }) => ticket && !pieces.some((piece) => piece.slug === slug));
  const renumbered = stale.filter((file) => file.ticket && !dropped.includes(file));
  const git = await commitOffer(
    `docs/milestone-${slugOf(milestone.name)}`,
    `Plan the milestone ${milestone.name}`,
    job,
    pieces.map((piece) => branchOf(piece, milestone)),
  );
  const waves = wavesOf(pieces).map((wave) => wave.map((position) => position + 1));
  return {
    text,
    before: textBefore(brief),
    isDraft: false,
    headline: words.headline(pieces.length, waves.map((wave) => wave.join(" + ")).join(" → ")),
    files: touchedFiles(pieces.flatMap(filesIn)),
    graph: pieces.map(({ title, note, after }) => ({ title, note, after })),
    findings: [
      ...git.findings,
      ...replacementWarnings([brief, ...files]),
      ...pieces
        .flatMap(({ after }, index) =>
          after.some((position) => !existingTickets[position]) ? (existingTickets[index] ?? []) : [],
        )
        .map(missingLink),
      ...renumbered.map(({ ticket = "", path }) =>
        warning(
          "file-renamed",
          t`\`${path}\` gets another number, but ${ticket} still gives this name. Mend it in the tracker.`,
        ),
      ),
      ...dropped.map(({ ticket = "" }) =>
        warning(
          "ticket-kept",
          t`${ticket} is no longer part of the milestone. Close it if it is not needed.`,
        ),
      ),
    ],
    changes: [
      brief,
      ...files,
      ...removals,
      ...(creations.length > 0 ? [milestoneChange(milestone, job), ...creations] : []),
      ...git.changes,
    ],
    summary: [],
    report: { path: brief.path, parallel: waves },
  };
}

/** The task files of an earlier run, each with the ticket that was written back into it. */
async function earlierTaskFiles(folder: string, { repository, document }: JobContext) {
  const paths = await documentsIn(repository.root, `${folder}/tasks`);
  return Promise.all(
    paths
      .filter((path) => /^\d+-.+\.tasks\.md$/.test(nameOf(path)))
      .map(async (path) => ({
        path,
        slug: nameOf(path).replace(/^\d+-|\.tasks\.md$/g, ""),
        ticket: TICKET_LINE.exec((await document(path)) ?? "")?.[1],
      })),
  );
}

function milestoneChange(
  { name, summary }: Milestone,
  { catalog, ticket, phrases }: JobContext,
): MilestoneChange {
  const words = phrases.documents.milestone;
  const choices = catalog.hasFreeMilestones
    ? []
    : [
        ...catalog.projects.map(({ id, name: label }) => ({ value: id, label })),
        { value: NEW_PROJECT, label: words.newProject(name) },
      ];
  const [best] = matchProjects({ ...ticket, title: name, description: summary }, catalog.projects);
  const project = catalog.projects.find((other) => other.name === name) ?? best?.project;
  return {
    kind: "milestone",
    id: "milestone",
    name,
    description: prose(summary),
    to: catalog.hasFreeMilestones ? null : (project?.id ?? NEW_PROJECT),
    choices,
    reason: words.reason,
  };
}

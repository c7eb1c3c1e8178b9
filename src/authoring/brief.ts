import { quoted } from "../core/checks/finding";
import { TICKET_LANGUAGE } from "../core/language";
import { oneLine } from "../core/markdown/document";
import { phrasesFor } from "../core/phrases";
import { criteriaOf, MAX_CRITERIA } from "../core/plan/criteria";
import { answerText, type Decision } from "../core/questions";
import { peoplesComments, type TicketSummary } from "../core/ticket";
import type { Evidence, SymbolUse } from "../explore/evidence";
import { excerptOf } from "../explore/excerpt";
import { doubtsAbout, type RankedFile } from "../explore/ranking/ranked-file";
import { plainReasons } from "../explore/ranking/reasons";
import type { JobContext } from "../pipeline/job-context";
import { asData, tag } from "./tags";

/** Each part's fraction of the brief's character budget. Unused space is not given to other parts. */
const SHARES = {
  attachments: 0.15,
  guides: 0.06,
  pages: 0.15,
  description: 0.15,
  comments: 0.08,
  files: 0.4,
  tests: 0.12,
  runnersUp: 0.14,
};
const OTHER_FILES = 10;
const MAX_RUNNER_UP = 2500;
const MAX_REQUIREMENT = 300;
const MAX_RELATED_TEXT = 700;
const MAX_LISTED_FILES = 150;

const english = phrasesFor("en");

/** The evidence for a model's first turn, in about `budget` characters. Only this copy is truncated. */
export function briefOf(job: JobContext, budget: number): string {
  const { attachments, evidence } = job;
  const budgetPerItem = (part: keyof typeof SHARES, count: number) =>
    Math.floor((budget * SHARES[part]) / Math.max(1, count));
  // The best file is the likeliest to matter, so it gets a double share.
  const fileBudget = (index: number) =>
    budgetPerItem("files", evidence.files.length + 1) * (index === 0 ? 2 : 1);
  const parts = [
    ...attachments.map(({ path, text }) =>
      tag("attachment", { path }, asData(text, budgetPerItem("attachments", attachments.length))),
    ),
    ...evidence.guides.map(({ path, text }) =>
      tag("guide", { path }, asData(text, budgetPerItem("guides", evidence.guides.length))),
    ),
    ticketOf(job, budgetPerItem("description", 1), budgetPerItem("comments", 1)),
    ...job.pages.map(({ title, url, text }) =>
      tag("linked_page", { title, url }, asData(text, budgetPerItem("pages", job.pages.length))),
    ),
    ...relatedOf(job),
    tag("repository", {}, asData(repositoryOf(evidence, job.repository.files))),
    ...evidence.files.map((file, index) => {
      const links = [
        listed("Imports", file.imports),
        listed("Imported by", file.importers),
        listed("Tests", file.tests),
        listed(
          "Usually changes with",
          file.companions.map(({ path, together, of }) => `${path} (${together} of ${of} commits)`),
        ),
      ];
      return fileOf(file, [...links, excerptOf(file, fileBudget(index))]);
    }),
    ...evidence.tests.map((file) =>
      fileOf(file, [excerptOf(file, budgetPerItem("tests", evidence.tests.length))]),
    ),
    ...evidence.runnersUp.map((file) =>
      fileOf(file, [
        excerptOf(file, Math.min(MAX_RUNNER_UP, budgetPerItem("runnersUp", evidence.runnersUp.length))),
      ]),
    ),
  ];
  return parts.join("\n\n");
}

/** The numbers that a plan's `covers` and `deferred` go by. Empty if the ticket states no requirement. */
export function requirementsOf({ ticket }: JobContext): string {
  const lines = criteriaOf(ticket).map(
    ({ text, isDone }, index) =>
      `${index + 1}. ${isDone ? "(done) " : ""}${asData(oneLine(text), MAX_REQUIREMENT)}`,
  );
  if (lines.length === MAX_CRITERIA) lines.push("Only these are numbered. The ticket may state more.");
  return lines.length > 0 ? tag("requirements", {}, lines.join("\n")) : "";
}

/** This run's instructions. They follow the evidence, so that new conversations can reuse its cache. */
export function taskOf(job: JobContext, instructions: string[]): string {
  const { ticket, language, required, dropped, teamPrompt } = job;
  const lines = [
    language === TICKET_LANGUAGE
      ? `Write in the language that ${ticket.title ? ticket.identifier : "the README"} is written in.`
      : `Write the questions and all prose in ${languageName(language)}. Paths, symbols and commands stay as they are.`,
    required.length > 0 && `The user says that these files must change: ${quoted(required)}.`,
    dropped.length > 0 && `The user says that these files are beside the point: ${quoted(dropped)}.`,
    ...instructions,
    teamPrompt && `The team adds:\n${asData(teamPrompt, 8000)}`,
  ];
  return tag("task", {}, lines.filter(Boolean).join("\n\n"));
}

export function answersOf(decisions: Decision[]): string {
  const lines = decisions.map((decision) => {
    const answer = answerText(decision);
    const outcome = decision.assumed
      ? `Not answered. Assume "${answer}", and record that as an assumption.`
      : `Answer: ${answer}`;
    return `${decision.question.question}\n${outcome}`;
  });
  return tag("answers", {}, asData(lines.join("\n\n")));
}

export function ticketOf(
  { ticket, catalog }: JobContext,
  descriptionBudget: number,
  commentsBudget: number,
): string {
  const labels = ticket.labels.map((name) => {
    const meaning = catalog.labels.find((label) => label.name === name)?.description;
    return meaning ? `${name} (${meaning})` : name;
  });
  const titled = (tickets: TicketSummary[]) =>
    tickets.map(({ identifier, title, state }) => `${identifier} ${title} [${state.name}]`);
  const facts = [
    `Title: ${ticket.title}`,
    listed("Labels", labels),
    listed("Blocked by", titled(ticket.blockedBy)),
    listed("Blocks", titled(ticket.blocks)),
  ];
  const all = peoplesComments(ticket.comments);
  // Later comments overrule earlier ones, so the latest are the ones to keep.
  const comments = all.slice(-20);
  const parts = [
    asData(facts.filter(Boolean).join("\n")),
    tag("description", {}, asData(ticket.description, descriptionBudget)),
    all.length > comments.length && `[${all.length - comments.length} earlier comments are left out.]`,
    ...comments.map(({ author, createdAt, body }) =>
      tag(
        "comment",
        { author, date: createdAt.slice(0, 10) },
        asData(body, commentsBudget / comments.length),
      ),
    ),
  ];
  return tag("ticket", { id: ticket.identifier }, parts.filter(Boolean).join("\n"));
}

/** Includes descriptions: a finished ticket shows how such work is done, and titles alone hide duplicates. */
function relatedOf({ related }: JobContext): string[] {
  return related.map(({ identifier, title, state, description }) =>
    tag(
      "related_ticket",
      { id: identifier, state: state.name },
      asData(`${title}\n${description}`.trim(), MAX_RELATED_TEXT),
    ),
  );
}

function repositoryOf(evidence: Evidence, allFiles: readonly string[]): string {
  const { overview, style, testSetups, ranking, usages, references, commits, boundaries } = evidence;
  const shown = [...evidence.files, ...evidence.tests, ...evidence.runnersUp].map(({ path }) => path);
  const others = ranking.filter(({ path }) => !shown.includes(path)).slice(0, OTHER_FILES);
  const lines = [
    `Branch ${overview.branch ?? "(none)"}, commit ${overview.commit ?? "(none)"}, ${overview.fileCount} files.`,
    listed("Languages", overview.languages),
    listed(
      "Top folders",
      overview.folders.map(([folder, count]) => `${folder}/ (${count})`),
    ),
    listed("Style", style),
    ...testSetups.flatMap(({ framework, command, locations, skipped, scripts }) => [
      `Tests: ${framework || "unknown framework"}, run by \`${command}\`, mostly in ${locations.join(", ") || "no folder yet"}.`,
      skipped && `  It does not run the tests in ${skipped.join(", ")}.`,
      ...scripts.map((script) => `  script ${script}`),
    ]),
    testSetups.length === 0 && "Tests: no test command was found.",
    allFiles.length <= MAX_LISTED_FILES && `All files: ${allFiles.join(", ")}`,
    ...doubtsAbout(ranking),
    linesUnder("Uses of the definitions that match best", usages),
    linesUnder("Definitions elsewhere that the best files use", references),
    others.length > 0 &&
      `Other files that match, not shown below:\n${others.map((file) => `  ${file.path}: ${reasonsOf(file)}`).join("\n")}`,
    commits.length > 0 &&
      `Recent commits on the files below:\n${commits.map(({ hash, date, subject }) => `  ${hash} ${date} ${subject}`).join("\n")}`,
    ...(boundaries
      ? [
          listed("Schemas", boundaries.schemas),
          listed("Latest migrations", boundaries.migrations),
          listed("Packages", boundaries.packages),
          boundaries.latestTag && `Latest tag: ${boundaries.latestTag}`,
        ]
      : []),
  ];
  return lines.filter(Boolean).join("\n");
}

function linesUnder(heading: string, lines: SymbolUse[]): string {
  return lines.length > 0
    ? `${heading}:\n${lines.map(({ path, line, text }) => `  ${path}:${line}: ${text}`).join("\n")}`
    : "";
}

function fileOf(file: RankedFile, lines: string[]): string {
  return tag("file", { path: file.path, found: reasonsOf(file) }, asData(lines.filter(Boolean).join("\n")));
}

function reasonsOf(file: RankedFile): string {
  return plainReasons(file, english).join("; ");
}

function listed(label: string, items: string[]): string {
  const more = items.length > 12 ? ` and ${items.length - 12} more` : "";
  return items.length > 0 ? `${label}: ${items.slice(0, 12).join(", ")}${more}` : "";
}

function languageName(code: string): string {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(code.replace("_", "-")) ?? code;
  } catch {
    return code;
  }
}

import { unique } from "../../core/collections";
import { isSupporting, looksLikePath } from "../../core/file-roles";
import { readMarkdown } from "../../core/markdown/parse";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { sizeOf } from "../../core/metadata/tier";
import { filesMeantBy } from "../../core/paths";
import type { Phrases } from "../../core/phrases";
import { peoplesText } from "../../core/plan/body";
import { planInText } from "../../core/plan/edits";
import { guessKind } from "../../core/plan/kind";
import { planSections } from "../../core/plan/layout";
import { hasFullPlan } from "../../core/plan/saved";
import type { Plan, Step } from "../../core/plan/schema";
import type { Question } from "../../core/questions";
import { matchesWell, type RankedFile } from "../../explore/ranking/ranked-file";
import { describeReason } from "../../explore/ranking/reasons";
import { likelyFiles } from "../../explore/scope";
import type { JobContext } from "../../pipeline/job-context";
import { draftRequirements } from "./draft-requirements";
import { isOverwriting } from "./state";

/** A file that scores at least this fraction of the best score is offered as a choice in the question. */
const MIN_CANDIDATE_SCORE_RATIO = 0.6;
const MAX_MISSING_FILES = 20;

/** The one question that a search can raise: which of the files that match is meant. */
export function offlineQuestions({ ticket, evidence: { ranking }, pinned, phrases }: JobContext): Question[] {
  if (hasFullPlan(ticket) || !matchesWell(ranking)) return [];
  const likely = likelyFiles(ranking);
  const best = ranking[0]?.score ?? 0;
  const candidates = unique([
    ...likely,
    ...ranking.filter(({ path, score }) => !isSupporting(path) && score >= best * MIN_CANDIDATE_SCORE_RATIO),
  ]).slice(0, 4);
  if (candidates.length < 2 || pinned.length > 0) return [];
  const options = candidates.map((file) => ({
    label: file.path,
    description: reasonsOf(file, phrases),
    suggested: likely.includes(file),
    paths: [file.path],
  }));
  return [
    { header: phrases.draft.whereHeader, question: phrases.draft.whereQuestion, multiSelect: true, options },
  ];
}

/** Drafts a plan without a model, using only the ticket, the user's answers and the search results. */
export async function offlineDraft(job: JobContext): Promise<Plan> {
  const { ticket, evidence, decisions, phrases } = job;
  const theirs = peoplesText(ticket);
  const kind = guessKind(ticket.title, ticket.labels, theirs);
  if (hasFullPlan(ticket)) {
    return { ...planInText(ticket.description, theirs), kind, isKept: true };
  }
  const files = chosenFiles(job);
  const missing = evidence.scope.steps.filter(({ change }) => change === "add");
  const steps = [
    ...files.map((file) => stepFor(file, phrases)),
    // Mistyped paths become steps, so that the check reports them as missing and suggests similar paths.
    ...mistypedPaths(job).map((path) => ({
      path,
      change: "modify" as const,
      detail: phrases.found.pinned,
      expected: "",
    })),
    ...missing
      .slice(0, MAX_MISSING_FILES)
      .map((file) => ({ ...file, detail: phrases.draft.namedButMissing, expected: "" })),
  ];
  const read = evidence.files.filter(({ path }) => steps.some((step) => step.path === path));
  const linkedTests = unique(read.flatMap(({ tests }) => tests.slice(0, 2)));
  const [setup] = evidence.testSetups;
  const { wanted, excluded, remarks } = draftRequirements(job, theirs);
  const nonGoals = [
    ...excluded,
    ...rejectedFiles(job).map((path) => phrases.draft.notChosen(codeSpan(path))),
  ];
  const hasOwnNonGoals =
    !isOverwriting(job) &&
    planSections(readMarkdown(theirs)).some(
      (section) => section.part === "nonGoals" && section.blocks.length > 0,
    );
  return {
    isDraft: true,
    kind,
    goals: wanted.map((behavior) => ({
      path: "",
      symbol: "",
      behavior,
    })),
    nonGoals: nonGoals.length > 0 || hasOwnNonGoals ? nonGoals : [phrases.draft.noNonGoals],
    background: await backgroundOf(job, files),
    steps,
    tests: {
      framework: setup?.framework ?? "",
      command: setup?.command ?? "",
      types: [],
      cases: (linkedTests.length > 0
        ? linkedTests
        : evidence.tests.slice(0, Math.min(1, files.length)).map(({ path }) => path)
      ).map((path) => ({ path, goals: [] })),
    },
    notes: [
      ...remarks,
      ...(missing.length > MAX_MISSING_FILES
        ? [phrases.draft.filesLeft(missing.length - MAX_MISSING_FILES)]
        : []),
      ...decisions
        .flatMap(({ freeText }) => freeText)
        .filter((text) => !looksLikePath(text))
        .map(escapeText)
        .filter((text) => !excluded.includes(text)),
      phrases.draft.provisional(sizeOf({ steps }).tier),
    ],
  };
}

function chosenFiles(job: JobContext): RankedFile[] {
  const { evidence, decisions, required } = job;
  if (decisions.some(({ picked, freeText }) => picked.length > 0 || freeText.some(looksLikePath))) {
    return evidence.ranking.filter(({ path }) => required.includes(path));
  }
  const rejected = rejectedFiles(job);
  return likelyFiles(evidence.ranking.filter(({ path }) => !rejected.includes(path)));
}

function mistypedPaths({ decisions, repository }: JobContext): string[] {
  const typed = decisions.flatMap(({ freeText }) => freeText.filter(looksLikePath));
  return typed.filter((path) => filesMeantBy(path, repository.files).length !== 1);
}

/** Only a real answer rules a file out: an assumed one says nothing of what the user wants. */
function rejectedFiles({ decisions, required }: JobContext): string[] {
  const offered = decisions
    .filter(({ assumed }) => !assumed)
    .flatMap(({ question }) => question.options.flatMap(({ paths = [] }) => paths));
  return offered.filter((path) => !required.includes(path));
}

function stepFor(file: RankedFile, phrases: Phrases): Step {
  const { lines, place } = phrases.draft;
  const definitions = file.definitions.map(
    ({ name, start, end }) => `${codeSpan(name)} (${lines(start, end)})`,
  );
  const places =
    definitions.length > 0
      ? definitions
      : file.passages.slice(0, 1).map(({ start, end }) => lines(start, end));
  return {
    path: file.path,
    change: "modify",
    detail: place(places.join(", "), reasonsOf(file, phrases)),
    expected: "",
  };
}

async function backgroundOf(
  { evidence, related, repository, phrases }: JobContext,
  files: RankedFile[],
): Promise<string> {
  const { draft } = phrases;
  const paths = files.map(({ path }) => path);
  const commits = await repository.git.commitsOn(paths, 3, repository.signal);
  const list = (lead: string, items: string[]) =>
    items.length > 0 ? [lead, items.map((item) => `- ${item}`).join("\n")] : [];
  const others = evidence.ranking
    .filter(({ path }) => !paths.includes(path) && !isSupporting(path))
    .slice(0, 3);
  const read = evidence.files.filter(({ path }) => paths.includes(path));
  const imported = read.filter(({ importers }) => importers.length > 0);
  const coChanges = read.flatMap(({ path, companions }) =>
    companions
      .filter((companion) => !paths.includes(companion.path))
      .slice(0, 2)
      .map(({ path: other, together, of }) =>
        draft.changesWith(codeSpan(path), codeSpan(other), together, of),
      ),
  );
  return [
    [
      draft.repository(evidence.overview.languages.join(", "), evidence.overview.fileCount),
      ...imported.map(({ path, importers }) =>
        draft.usedBy(codeSpan(path), importers.slice(0, 4).map(codeSpan).join(", "), importers.length - 4),
      ),
      ...coChanges,
    ].join(" "),
    ...list(
      matchesWell(evidence.ranking) ? draft.alsoMatching : draft.weaklyMatching,
      others.map((file) => `${codeSpan(file.path)}: ${reasonsOf(file, phrases)}`),
    ),
    ...list(
      draft.commits,
      commits.map(({ hash, date, subject }) => `${codeSpan(hash)} ${date} ${escapeText(subject)}`),
    ),
    ...list(
      draft.relatedTickets,
      related
        .filter(({ state }) => state.type === "completed")
        .slice(0, 3)
        .map(({ identifier, title }) => escapeText(`${identifier} ${title}`)),
    ),
  ].join("\n\n");
}

function reasonsOf({ reasons }: RankedFile, phrases: Phrases): string {
  const own = reasons.length > 1 ? reasons.filter(({ kind }) => kind !== "pinned") : reasons;
  return own.map((reason) => describeReason(reason, phrases)).join("; ");
}

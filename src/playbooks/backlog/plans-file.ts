import { t } from "@vscode/l10n";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { bullets, checklist, paragraphs, printParts, prose, titled } from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { type Plan } from "../../core/plan/schema";
import { touchedFiles } from "../../core/plan/touched-files";
import { printTasks } from "../../core/tasks/print";
import type { Ticket } from "../../core/ticket";
import type { BatchDocument } from "../../pipeline/batch/document";
import type { JobContext } from "../../pipeline/job-context";
import type { Assessment } from "./assessment";

const PATH = "PLANS.md";
const COMPLETE = /^[ \t]*(\*\*Status:\*\*|## Status:)[ \t]+COMPLETE\b/m;
const SENTRY_LINK = /https:\/\/[\w.-]*sentry[\w.-]*\/[^\s<>()[\]"'`]*[\w/]/gi;

export const plansFile: BatchDocument = {
  path: PATH,

  assertReplaceable(text) {
    if (COMPLETE.test(text)) return;
    throw new Failure(
      "not-ready",
      t`${PATH} holds plans that are not finished. Mark it "**Status:** COMPLETE", or move it, or go on without writing it.`,
    );
  },

  print(chapters, overlaps, { shaping: { backlog: words }, noNotes }) {
    const all = (section: string, separator: string) =>
      chapters.flatMap((chapter) => chapter[section] || []).join(separator) || noNotes;
    const shared = overlaps.map(({ path, identifiers }) =>
      words.overlap(codeSpan(path), escapeText(identifiers.join(", "))),
    );
    const parts = {
      "Source Tickets": all("sources", "\n"),
      Context: all("context", "\n\n"),
      Triage: all("triage", "\n"),
      ...(shared.length > 0 && { "Overlapping Files": bullets(shared) }),
      Tasks: all("tasks", "\n\n"),
      "Out of Scope": all("outOfScope", "\n"),
      "Closing Checklist": checklist(words.checklist),
    };
    return titled("Plans", paragraphs("**Status:** OPEN", printParts(parts)));
  },
};

/** The text that one ticket adds to each section of PLANS.md. */
export function chaptersOf({ triage, plan, tasks }: Assessment, job: JobContext): Record<string, string> {
  const { ticket, phrases } = job;
  const name = escapeText(ticket.identifier);
  const link = ticket.url.startsWith("https:") ? `[${name}](<${ticket.url}>)` : name;
  const sentry = sentryLinksOf(ticket).map((url) => ` · [Sentry](<${url}>)`);
  const evidence = triage.evidence.map(({ path, line = 1 }) => ` ${codeSpan(`${path}:${line}`)}`);
  const under = (body: string) => printParts({ [`${ticket.identifier} ${ticket.title}`]: body }, 3);
  return {
    sources: bullets([`${link} ${escapeText(ticket.title)}${sentry.join("")}`]),
    triage: bullets([
      `${name}: **${phrases.shaping.backlog.verdicts[triage.verdict]}.** ${triage.reason}${evidence.join(",")}`,
    ]),
    context: plan?.background ? under(paragraphs(prose(plan.background), bullets(plan.notes))) : "",
    tasks: plan
      ? under(
          paragraphs(
            bullets(plan.goals.map(({ behavior }, index) => `**G${index + 1}** ${behavior}`)),
            tasks ? withFileMap(plan, printTasks(tasks, 4, phrases), job) : stepsOf(plan, job),
          ),
        )
      : "",
    outOfScope: bullets((plan?.nonGoals ?? []).map((text) => `${name}: ${text}`)),
  };
}

function withFileMap({ steps }: Plan, tasks: string, { phrases }: JobContext): string {
  return paragraphs(
    bullets(touchedFiles(steps).map(({ path, change }) => `${phrases.labels[change]} ${codeSpan(path)}`)),
    tasks,
  );
}

function stepsOf({ steps, tests, isDraft }: Plan, { phrases }: JobContext): string {
  return paragraphs(
    isDraft && phrases.draft.banner,
    checklist(
      steps.map(({ path, change, detail }) => `${phrases.labels[change]} ${codeSpan(path)}: ${detail}`),
    ) || phrases.draft.nothingMatched,
    tests.command && phrases.shaping.tasks.run(codeSpan(tests.command)),
  );
}

function sentryLinksOf({ description, comments, links = [] }: Ticket): string[] {
  return unique(
    [description, ...comments.map(({ body }) => body), ...links].flatMap(
      (text) => text.replace(/\\(?=\W|_)/g, "").match(SENTRY_LINK) ?? [],
    ),
  );
}

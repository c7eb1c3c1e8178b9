import { t } from "@vscode/l10n";
import * as z from "zod";
import prompt from "../../../prompts/spike.md";
import { modelRequired } from "../../authoring/author";
import { checkDocument, checkPlaces, checkTestable } from "../../core/checks/document";
import { withPathsResolved } from "../../core/checks/files";
import { findingsAmong, problem, type Checked } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import {
  applyTemplate,
  blockquote,
  bullets,
  extraSectionsSchema,
  paragraphs,
  printParts,
  prose,
  titled,
} from "../../core/markdown/document";
import { placeSchema, printPlace } from "../../core/place";
import { line, text, title } from "../../core/schemas";
import { NEW_TICKET } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import {
  checkTitle,
  noFacts,
  templateInstructions,
  ticketCreation,
  appearsInUserText,
  withGroundRules,
} from "../shared/shaping";

const SECTIONS = ["Question", "Context", "Time Box", "What Counts as an Answer", "What Follows"] as const;

const spikeSchema = z.object({
  title,
  question: line.describe("One question, with one question mark."),
  context: text.describe("The decision that waits on it, and what the code already shows."),
  startingPoints: z.array(placeSchema).max(5),
  timeBox: line.optional().describe('Only if the requester gave one, in their words, such as "two days".'),
  evidence: z.array(text).min(1).describe("What must be shown for the question to count as answered."),
  outcomes: z
    .array(z.object({ answer: line, then: text }))
    .min(2)
    .max(4),
  followUp: z.object({
    title,
    description: text.describe("What is to be done once the answer is known, in two or three sentences."),
  }),
  sections: extraSectionsSchema,
});

type Spike = z.infer<typeof spikeSchema>;

/** Files one decidable question, and the ticket that waits on its answer. */
export const spikePlaybook: ModelPlaybook<Spike, null> = {
  name: "spike",
  searches: true,
  questionRounds: 1,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_spike",
    description: "Hands in the spike. Code checks it and sends back any problems.",
    schema: spikeSchema,
  },
  storedSchema: spikeSchema,
  study: noFacts,
  offline: modelRequired(t`Framing a spike`),
  instructions: (job) => templateInstructions(SECTIONS, job),
  check,
  isEditable: true,
  propose,
};

function print(spike: Spike, { phrases, template }: JobContext): string {
  const words = phrases.shaping.spike;
  const parts: Record<(typeof SECTIONS)[number], string> = {
    Question: prose(spike.question),
    Context: paragraphs(prose(spike.context), bullets(spike.startingPoints.map(printPlace))),
    "Time Box": prose(
      words.timeBox(spike.timeBox?.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) ?? words.oneDay),
    ),
    "What Counts as an Answer": bullets(spike.evidence),
    "What Follows": outcomesOf(spike),
  };
  return titled(spike.title, printParts(applyTemplate(parts, template, spike.sections)));
}

function outcomesOf({ outcomes }: Spike): string {
  return bullets(outcomes.map(({ answer, then }) => `${answer.replace(/[.:]$/, "")} → ${then}`));
}

async function check(written: Spike, job: JobContext, editedText?: string): Promise<Checked<Spike>> {
  const { repository } = job;
  const result = { ...written, startingPoints: withPathsResolved(written.startingPoints, repository.files) };
  const { question, timeBox, evidence, outcomes, followUp } = result;
  const shown = editedText ?? print(result, job);
  const own = [
    (question.replace(/`[^`]*`/g, "").match(/[?？]/g) ?? []).length !== 1 &&
      problem(
        "not-one-question",
        t`A spike has exactly one question. Keep the one that the decision turns on.`,
      ),
    timeBox !== undefined &&
      !appearsInUserText(timeBox, job) &&
      problem(
        "invented-time-box",
        t`Nobody said "${timeBox}". Copy their words, or leave the time box out for a day.`,
      ),
    ...(["answer", "then"] as const).map(
      (field) =>
        unique(outcomes.map((outcome) => outcome[field].toLowerCase())).length < outcomes.length &&
        problem(
          "undecidable",
          t`Two outcomes have the same \`${field}\`. Each answer must lead somewhere else.`,
        ),
    ),
    ...evidence.flatMap((item, index) => checkTestable({ place: t`Evidence ${index + 1}`, text: item })),
    ...(await checkPlaces(result.startingPoints, repository)),
  ];
  const findings = [
    ...checkTitle(shown),
    ...(await checkDocument(
      paragraphs(shown, titled(followUp.title, prose(followUp.description))),
      repository,
    )),
    ...(editedText === undefined ? findingsAmong(own) : []),
  ];
  return { result, findings };
}

function propose(spike: Spike, job: JobContext, { editedText }: ResultOrigin): Proposal {
  const words = job.phrases.shaping.spike;
  const shown = editedText ?? print(spike, job);
  const { followUp, question } = spike;
  const description = paragraphs(
    prose(followUp.description),
    words.followUp,
    blockquote(question),
    outcomesOf(spike),
  );
  return {
    text: shown,
    isDraft: false,
    files: [],
    changes: [
      ticketCreation(shown, words.reason),
      {
        kind: "create",
        id: `${NEW_TICKET}follow-up`,
        title: followUp.title,
        description,
        blockedBy: [NEW_TICKET],
        reason: words.followUpReason,
      },
    ],
    summary: [],
    report: { question },
  };
}

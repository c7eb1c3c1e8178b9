import { t } from "@vscode/l10n";
import * as z from "zod";
import { checkDocument, checkPlaces, checkTestable } from "../../core/checks/document";
import { withPathsResolved } from "../../core/checks/files";
import { problem, warning, type Checked, type Finding } from "../../core/checks/finding";
import {
  applyTemplate,
  blockquote,
  bullets,
  extraSectionsSchema,
  numbered,
  paragraphs,
  printParts,
  prose,
  titled,
  type Parts,
} from "../../core/markdown/document";
import { placeSchema, printPlace } from "../../core/place";
import { line, text, title } from "../../core/schemas";
import type { JobContext } from "../../pipeline/job-context";
import { checkTitle, appearsInUserText, requestText } from "../shared/shaping";

export const SECTIONS = [
  "Context",
  "Goal/Value",
  "Scope",
  "Constraints",
  "Reasoning",
  "References",
  "Assumptions",
  "Acceptance Criteria",
] as const;

export const requirementsSchema = z.object({
  restatement: line.describe("The request, in one sentence."),
  title,
  context: text.describe("What happens today, and to whom."),
  goal: text.describe("What is to be true, and what that is worth."),
  inScope: z.array(text).min(1),
  outOfScope: z.array(text),
  constraints: z.array(text),
  reasoning: text.describe("Why this scope and these criteria."),
  references: z.array(placeSchema).max(5),
  assumptions: z.array(text),
  criteria: z
    .array(
      z.object({
        text,
        source: text.describe(
          "The words that call for it, copied from the request, an attachment or an answer.",
        ),
      }),
    )
    .min(1),
  openQuestions: z.array(text).describe("Only what must be settled before the work can be planned."),
  duplicates: z
    .array(z.object({ id: line, why: line }))
    .describe("Each `<related_ticket>` that asks for the same thing."),
  sections: extraSectionsSchema,
});

/** Allows empty fields, since a ticket made without a model has only the requester's own words. */
export const storedRequirementsSchema = requirementsSchema.extend({
  goal: z.string(),
  reasoning: z.string(),
  inScope: z.array(text),
  criteria: z.array(z.object({ text, source: text })),
  isOwnWords: z.boolean().optional(),
});

export type Requirements = z.infer<typeof storedRequirementsSchema>;

export function printRequirements(requirements: Requirements, job: JobContext): string {
  const { template, phrases } = job;
  const { request, assumed, noneStated } = phrases.shaping;
  const { inScope, outOfScope, references, openQuestions, isOwnWords } = requirements;
  const criteria = numbered(
    requirements.criteria.map(({ text, source }) =>
      appearsInUserText(source, job) ? text : `${text} (${assumed})`,
    ),
  );
  const places = bullets(references.map(printPlace));
  const open: Parts = openQuestions.length > 0 ? { "Open Questions": bullets(openQuestions) } : {};
  if (isOwnWords) {
    const parts = Object.entries({
      Context: requirements.context,
      References: places,
      "Acceptance Criteria": criteria,
      ...open,
    });
    return titled(
      requirements.title,
      paragraphs(printParts(Object.fromEntries(parts.filter(([, body]) => body))), `*${request.ownWords}*`),
    );
  }
  const parts: Record<(typeof SECTIONS)[number], string> = {
    Context: prose(requirements.context),
    "Goal/Value": prose(requirements.goal),
    Scope: paragraphs(bullets(inScope), outOfScope.length > 0 && request.outOfScope, bullets(outOfScope)),
    Constraints: bullets(requirements.constraints) || noneStated,
    Reasoning: prose(requirements.reasoning),
    References: paragraphs(places, request.asked, blockquote(requestText(job))),
    Assumptions: bullets(requirements.assumptions) || phrases.noNotes,
    "Acceptance Criteria": criteria,
  };
  return titled(
    requirements.title,
    printParts(applyTemplate({ ...parts, ...open }, template, requirements.sections)),
  );
}

export async function checkRequirements(
  written: Requirements,
  job: JobContext,
  editedText?: string,
): Promise<Checked<Requirements>> {
  const { repository, related } = job;
  const result = { ...written, references: withPathsResolved(written.references, repository.files) };
  const text = editedText ?? printRequirements(result, job);
  const duplicates = result.duplicates.map(({ id, why }) => {
    const other = related.find(({ identifier }) => identifier === id);
    return other
      ? warning("duplicate", t`This may duplicate ${id}, "${other.title}" (${other.state.name}). ${why}`)
      : problem("unknown-ticket", t`${id} is named as a duplicate, but is not among the related tickets.`);
  });
  const findings = [
    ...checkTitle(text),
    ...(result.isOwnWords ? [] : await checkDocument(text, repository)),
    ...(result.isOwnWords || editedText !== undefined
      ? []
      : [...checkContent(result, job), ...(await checkPlaces(result.references, repository))]),
    ...duplicates,
  ];
  return { result, findings };
}

function checkContent(requirements: Requirements, job: JobContext): Finding[] {
  const { criteria, goal, inScope, constraints, reasoning } = requirements;
  const code = [goal, reasoning, ...inScope, ...constraints].join("\n").match(/```[^]*?```/g) ?? [];
  return [
    ...criteria.flatMap(({ text, source }, index) => {
      const place = t`Criterion ${index + 1}`;
      const invented = problem(
        "invented-requirement",
        t`${place} rests on "${source}", which is not in the request, an attachment or an answer. Quote exactly, or leave it out.`,
      );
      return [
        ...checkTestable({ place, text }),
        ...(appearsInUserText(source, job, { orAssumed: true }) ? [] : [invented]),
      ];
    }),
    ...(code.every((block) => appearsInUserText(block.replace(/^.*/, ""), job))
      ? []
      : [
          problem(
            "design",
            t`It holds code of your own. Say what must be true, and leave the design to the plan.`,
          ),
        ]),
  ];
}

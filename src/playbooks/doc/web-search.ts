import * as z from "zod";
import type { JobContext } from "../../pipeline/job-context";
import type { OpeningQuestion } from "../../pipeline/playbook";

const WORTH_A_SEARCH =
  /\b(security|vulnerab\w+|cve|auth(entication|orization|orisation)?|oauth|passwords?|encrypt\w*|payments?|billing|stripe|paypal|privacy|gdpr|pii|personal data|webhooks?|third.party|(external|outside) (api|service)s?)\b|보안|인증|결제|개인 ?정보|외부 ?API/i;

const stateSchema = z.object({
  /** Whether the user allows the model to search the web. Unset until they have said. */
  mayBrowse: z.boolean().optional(),
});

export type DocState = z.infer<typeof stateSchema>;

export function readState(stored: unknown): DocState {
  return stateSchema.parse(stored);
}

export function offerWebSearch(
  { ticket, state, phrases }: Pick<JobContext<unknown, DocState>, "ticket" | "state" | "phrases">,
  { canBrowse }: { canBrowse?: boolean },
): OpeningQuestion<DocState> | undefined {
  const isWorthIt = WORTH_A_SEARCH.test([ticket.title, ticket.description, ...ticket.labels].join("\n"));
  if (state.mayBrowse !== undefined || !canBrowse || !isWorthIt) return undefined;
  const { question, no, yes } = phrases.documents.search;
  return {
    header: "Web",
    question,
    choices: { no: { ...no, outcome: { mayBrowse: false } }, yes: { ...yes, outcome: { mayBrowse: true } } },
  };
}

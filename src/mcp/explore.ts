import * as z from "zod";
import { Failure } from "../core/failure";
import { resolveLanguage } from "../core/language";
import { phrasesFor } from "../core/phrases";
import { recordOf } from "../core/plan/record";
import type { Ticket } from "../core/ticket";
import { rankFiles } from "../explore/ranking/rank-files";
import type { RankedFile } from "../explore/ranking/ranked-file";
import { plainReasons } from "../explore/ranking/reasons";
import { Repository } from "../explore/repository";
import { answersOf, briefOf, taskOf } from "../authoring/brief";
import { Explorer } from "../pipeline/run/explorer";
import { gatherAround } from "../pipeline/run/gather";
import { planPlaybook } from "../playbooks/plan";
import { EMPTY_DRAFT } from "../store/drafts";
import { findTicket, type Call } from "../trackers/tracker";
import type { McpContext } from "./context";
import { PLANNING_GUIDE } from "./plan-prompt";
import { ticketId, tool, type Tool } from "./tool";

/** An agent can read on for itself, and some clients cut a result at about 10,000 tokens. */
const BRIEF_CHARACTERS = 24_000;

export function exploreTool(desk: McpContext): Tool {
  return tool({
    name: "explore",
    description:
      "Finds the files that a piece of work concerns, with reasons. Given a ticket's `id`, it also returns the ticket, the code and tests that match, the team's guides and how to write its plan. Call it first when planning.",
    input: {
      id: ticketId.optional(),
      text: z.string().trim().min(1).optional().describe("Instead of `id`: a title, then any description."),
      top: z.int().min(1).max(100).default(10).describe("How many files."),
      terms: z
        .array(z.string())
        .max(20)
        .optional()
        .describe("For a ticket that is not in English: the words that the code would use."),
      guide: z.boolean().default(true).describe("False if you already have the guide to planning."),
    },
    async run({ id, text, top, terms, guide }, call) {
      if (id !== undefined && text === undefined) {
        return [...(await exploreTicket(desk, id, top, terms, call)), ...(guide ? [PLANNING_GUIDE] : [])];
      }
      if (id !== undefined || text === undefined) {
        throw new Failure("usage", "Give either a ticket's `id` or some `text`.");
      }
      const [title = "", ...lines] = text.split(/\r\n?|\n/);
      const ticket = { title, body: lines.join("\n"), translation: terms && { title: "", terms } };
      return {
        files: filesOf(
          await rankFiles(await Repository.open(desk.source, call.signal), ticket, { limit: top }),
        ),
      };
    },
  });
}

async function exploreTicket(desk: McpContext, id: string, top: number, terms: string[] | undefined, call: Call) {
  const { source, settings, locale } = desk;
  const tracker = await desk.tracker();
  const ticket = await findTicket(tracker, id, call);
  const { subject, warnings } = await gatherAround(ticket, tracker, call, planPlaybook);
  const language = resolveLanguage({ ...ticket, setting: settings.language, locale });
  const draft = { ...EMPTY_DRAFT, translation: terms && { of: ticket.title, title: "", terms } };
  const inputs = { subject, draft, language, phrases: phrasesFor(language) };
  const job = await new Explorer(source, settings, planPlaybook).prepare(
    inputs,
    call.signal,
    () => undefined,
  );
  const lines = [...planPlaybook.instructions(job), ...earlierAnswers(ticket)];
  return [
    { files: filesOf(job.evidence.ranking.slice(0, top)), ...(warnings.length > 0 && { warnings }) },
    briefOf(job, BRIEF_CHARACTERS),
    taskOf(job, lines),
  ];
}

function earlierAnswers(ticket: Ticket): string[] {
  const { decisions } = recordOf(ticket);
  return decisions.length > 0
    ? [
        `These were settled for the earlier plan. Do not ask them again, and pass them on in \`answers\`.\n${answersOf(decisions)}`,
      ]
    : [];
}

function filesOf(ranking: RankedFile[]) {
  return ranking.map((file) => ({
    path: file.path,
    score: Number(file.score.toFixed(3)),
    reasons: plainReasons(file, phrasesFor("en")),
  }));
}

import * as z from "zod";
import { agentBriefOf, type Tool } from "../app/agents";
import { jobNamed } from "../app/jobs";
import { Failure } from "../core/failure";
import { phrasesFor } from "../core/phrases";
import { rankFiles } from "../explore/ranking/rank-files";
import { doubtsAbout, type RankedFile } from "../explore/ranking/ranked-file";
import { plainReasons } from "../explore/ranking/reasons";
import { Repository } from "../explore/repository";
import type { Call } from "../trackers/tracker";
import { openRun, perform, type McpContext } from "./context";
import { PLANNING_GUIDE } from "./plan-prompt";
import { ticketId, tool } from "./tool";

/** Kept short: an agent can read more files itself, and some clients cut a result at about 10,000 tokens. */
const BRIEF_CHARACTERS = 24_000;

export function exploreTool(context: McpContext): Tool {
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
        return [...(await exploreTicket(context, id, top, terms, call)), ...(guide ? [PLANNING_GUIDE] : [])];
      }
      if (id !== undefined || text === undefined) {
        throw new Failure("usage", "Give either a ticket's `id` or some `text`.");
      }
      const [title = "", ...lines] = text.split(/\r\n?|\n/);
      const ticket = { title, body: lines.join("\n"), translation: terms && { title: "", terms } };
      const repository = await Repository.open(context.source, call.signal);
      return resultOf(await rankFiles(repository, ticket, { limit: top }), repository.warnings);
    },
  });
}

async function exploreTicket(
  context: McpContext,
  id: string,
  top: number,
  terms: string[] | undefined,
  call: Call,
) {
  const plan = jobNamed("plan");
  const run = await openRun(context, plan, id, {
    draft: ({ title }) => ({ translation: terms && { of: title, title: "", terms } }),
  });
  const job = await perform(run, () => run.explore(), call);
  if (!job) return [];
  return [
    resultOf(job.evidence.ranking.slice(0, top), run.state.warnings),
    ...(await agentBriefOf(job, await plan.load({}), BRIEF_CHARACTERS)),
  ];
}

function resultOf(ranking: RankedFile[], given: string[]) {
  const warnings = [...given, ...doubtsAbout(ranking)];
  const files = ranking.map((file) => ({
    path: file.path,
    score: Number(file.score.toFixed(3)),
    reasons: plainReasons(file, phrasesFor("en")),
  }));
  return { files, ...(warnings.length > 0 && { warnings }) };
}

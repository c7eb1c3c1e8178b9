import { t } from "@vscode/l10n";
import type * as z from "zod";
import critic from "../../../prompts/doc-review.md";
import prompt from "../../../prompts/doc.md";
import goodTasks from "../../../prompts/good-tasks.md";
import { modelRequired } from "../../authoring/author";
import { briefOf } from "../../authoring/brief";
import { inParts } from "../../authoring/parts";
import { readDependencyTool } from "../../authoring/tools/read-dependency";
import { safeNameFor, typeOf } from "../../core/branch";
import type { Change } from "../../core/changes";
import { checkDocument } from "../../core/checks/document";
import { parseJson } from "../../core/json";
import { paragraphs, prose, titled } from "../../core/markdown/document";
import { codeSpan } from "../../core/markdown/syntax";
import { folderOf } from "../../core/paths";
import { isPending, NEW_TICKET } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { commitOffer } from "../shared/commit-offer";
import { linkChange, linkedPath, withLink } from "../shared/document-links";
import {
  earlierDocument,
  fileChange,
  ownPath,
  replacementWarnings,
  textBefore,
  writableFolder,
} from "../shared/documents";
import {
  closedTicketWarnings,
  pendingIdFor,
  templateInstructions,
  ticketCreation,
  withGroundRules,
  requestText,
} from "../shared/shaping";
import type { DocOptions } from "./options";
import { checkPlanDocument, docSchemas, stepsSchema, type PlanDocument } from "./plan-document";
import { graphOf, printOutline, printPlanDocument, SECTIONS } from "./print";
import { printTasksFile, tasksFileSchema } from "./tasks-file";
import { offerWebSearch, readState, type DocState } from "./web-search";

/** The team's folder, and the plan in it that the ticket links. */
type PlanLocation = { folder: string; linked: string | undefined };

const DETAIL = {
  brief:
    "Be brief: one paragraph of approach, at most two pieces of prior art, and as few tasks as are each still test-first.",
  standard: "Give standard detail, with no `alternatives` or `risks`.",
  full: "Give full detail, with `alternatives` and `risks`.",
};

/** Writes a detailed plan, including the exact edits, as a document in the repository. */
export function docPlaybook(options: DocOptions = {}): ModelPlaybook<PlanDocument, PlanLocation, DocState> {
  const { detail = "standard", phased = false } = options;
  return {
    name: "doc",
    searches: true,
    questionRounds: 1,
    prompt: `${withGroundRules(prompt)}\n${goodTasks}`,
    critic: { prompt: critic, maxRounds: 5 },
    tools: ({ repository }) => [readDependencyTool(repository)],
    submission: {
      name: "submit_outline",
      description:
        "Hands in all of the plan but its tasks' steps, or replaces that. Tasks whose titles stay keep their steps.",
      schema: docSchemas.submitted,
    },
    parts: inParts<z.infer<typeof stepsSchema>, PlanDocument>("task", stepsSchema, ({ tasks }) =>
      tasks.map(({ title }) => title),
    ),
    storedSchema: docSchemas.stored,
    offline: modelRequired(t`Writing a plan document`),
    readState,
    openingQuestion: offerWebSearch,
    mayBrowse: ({ state }) => state.mayBrowse === true,
    digestOf: () => `${detail} ${String(phased)}`,
    instructions: (job) => [
      DETAIL[detail],
      phased ? "Cut the work into phases." : "Give no phases.",
      ...templateInstructions(SECTIONS, job),
    ],
    isEditable: true,
    propose,

    async study(ticket, repository, team) {
      const folder = await writableFolder("plan", team, repository);
      const linked = linkedPath(ticket, "doc", folder);
      return { folder, linked: linked && folderOf(linked) === folder ? linked : undefined };
    },

    async brief(job, budget) {
      return paragraphs(briefOf(job, budget), await earlierDocument(job.facts.linked ?? "", job, budget));
    },

    async check(doc, job, editedText) {
      const checked = await checkPlanDocument(
        doc,
        (resolved) => (editedText === undefined ? printOutline(resolved, job) : ""),
        options,
        job,
      );
      const editFindings = await checkDocument(
        editedText?.replace(/^## Domain Review[^]*/m, "") ?? "",
        job.repository,
        doc.files.map(({ path }) => path),
      );
      return { ...checked, findings: [...checked.findings, ...editFindings] };
    },
  };
}

async function propose(
  doc: PlanDocument,
  job: JobContext<PlanLocation>,
  { editedText, critique }: ResultOrigin,
): Promise<Proposal> {
  const { ticket, facts, phrases } = job;
  const words = phrases.documents.doc;
  const name = safeNameFor(isPending(ticket) ? "" : ticket.identifier, doc.title, "work");
  const path = facts.linked ?? (await pathFor(`${typeOf(doc.kind)}-${name}`, job));
  const text = editedText ?? printPlanDocument(doc, critique, job);
  const tasksPath = `${path}.tasks.json`;
  const stored = await job.document(tasksPath);
  const earlier = stored === null ? undefined : parseJson(stored, tasksFileSchema, tasksPath, "failed");
  const file = await fileChange(path, text, words.reason, job);
  const graph = graphOf(doc, job);
  const git = await commitOffer(
    `docs/plan-${name}`,
    `Plan: ${doc.title}`,
    job,
    graph.map(({ note }) => note),
  );
  const deferred = doc.deferred
    .filter(({ title }) => !ticket.blocks.some((other) => other.title === title))
    .map(({ title, description }): Change => ({
      kind: "create",
      id: pendingIdFor(title),
      title,
      description: paragraphs(prose(description), words.deferredFrom(codeSpan(path))),
      blockedBy: [ticket.id],
      reason: words.deferred,
    }));
  return {
    text,
    before: textBefore(file),
    isDraft: false,
    files: doc.files.map(({ path: changed, change }) => ({ path: changed, change })),
    ...(graph.length > 0 && { graph }),
    findings: [...git.findings, ...closedTicketWarnings(job), ...replacementWarnings([file])],
    changes: [
      isPending(ticket) ? { ...file, blanks: { [words.blank]: NEW_TICKET } } : file,
      await fileChange(tasksPath, printTasksFile(doc, path, earlier), words.tasksReason, job),
      isPending(ticket)
        ? ticketCreation(titled(doc.title, withLink(requestText(job), "doc", path)), phrases.documents.link)
        : linkChange("doc", path, job),
      ...deferred,
      ...git.changes,
    ],
    summary: [],
    report: { path, tasks: doc.tasks.length, phases: graph.length },
  };
}

/** Reuses the path of this ticket's earlier plan of the same name, or else makes one with today's date. */
function pathFor(name: string, job: JobContext<PlanLocation>): Promise<string> {
  const { facts, repository } = job;
  const today = `${facts.folder}/${new Date().toISOString().slice(0, 10)}`;
  const sameNamePaths = repository.files.filter(
    (path) => path.replace(/\d{4}-\d\d-\d\d(?=[^/]+$)/, "") === `${facts.folder}/-${name}-plan.md`,
  );
  return ownPath(
    (number) => sameNamePaths.pop() ?? `${today}-${name}${number > 1 ? `-${number}` : ""}-plan.md`,
    job,
  );
}

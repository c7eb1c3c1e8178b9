import { t } from "@vscode/l10n";
import critic from "../../../prompts/spec-review.md";
import prompt from "../../../prompts/spec.md";
import { modelRequired } from "../../authoring/author";
import { briefOf } from "../../authoring/brief";
import { safeNameFor } from "../../core/branch";
import { updateOf } from "../../core/changes";
import { warning } from "../../core/checks/finding";
import { paragraphs, titled } from "../../core/markdown/document";
import { LARGE } from "../../core/metadata/points";
import { touchedFiles } from "../../core/plan/touched-files";
import { isPending } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { folderFor } from "../../store/settings";
import { estimateOf } from "../estimate/areas";
import { isInFolder } from "../shared/document-links";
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
  templateInstructions,
  ticketCreation,
  withGroundRules,
  requestText,
} from "../shared/shaping";
import { reconcile, subTicketsBrief } from "../shared/sub-tickets";
import { checkSpecification } from "./check";
import { printSpecification, SECTIONS } from "./print";
import { specificationSchema, type EarlierSpec, type Specification } from "./specification";
import { earlierSpecIn, subTicketsOf, withSpecSections } from "./ticket";

type SpecJob = JobContext<EarlierSpec | undefined>;

/** Writes a specification into the repository after a critic's review, and links it from the ticket. */
export const specPlaybook: ModelPlaybook<Specification, EarlierSpec | undefined> = {
  name: "spec",
  searches: true,
  reads: ["children"],
  questionRounds: 1,
  prompt: withGroundRules(prompt),
  critic: { prompt: critic, maxRounds: 3 },
  submission: {
    name: "submit_specification",
    description: "Hands in the whole specification. Code checks it, and then a reviewer reads it.",
    schema: specificationSchema,
  },
  storedSchema: specificationSchema,
  offline: modelRequired(t`Writing a specification`),
  instructions: (job) => templateInstructions(SECTIONS, job),
  check: checkSpecification,
  isEditable: true,
  propose,

  async study({ description }, repository, team) {
    const earlier = earlierSpecIn(description);
    const folder = await writableFolder("spec", team, repository);
    const isOurs = earlier && isInFolder(folder, earlier.path);
    return isOurs ? earlier : earlier && { ...earlier, path: "" };
  },

  async brief(job, budget) {
    const earlier = await earlierDocument(job.facts?.path ?? "", job, budget);
    return paragraphs(briefOf(job, budget), earlier, ...subTicketsBrief("spec", job));
  },
};

async function propose(spec: Specification, job: SpecJob, { editedText }: ResultOrigin): Promise<Proposal> {
  const { ticket, facts, phrases } = job;
  const words = phrases.shaping.spec;
  const path = facts?.path ? facts.path : await pathFor(spec, job);
  const text = editedText ?? printSpecification(spec, job);
  const file = { ...(await fileChange(path, text, words.reason, job)), id: "file" };
  const description = withSpecSections(
    isPending(ticket) ? requestText(job) : ticket.description,
    spec,
    path,
    job,
  );
  const { changes, findings, graph } = reconcile(subTicketsOf(spec, path, job), "spec", job);
  const large = spec.areas.filter((area) => estimateOf(area, job).points > LARGE);
  return {
    text,
    before: textBefore(file),
    isDraft: false,
    files: touchedFiles(spec.areas.flatMap(({ files }) => files)),
    graph,
    findings: [
      ...findings,
      ...closedTicketWarnings(job),
      ...large.map(({ name }) => warning("too-large", `${name}: ${phrases.shaping.estimate.split}`)),
      ...replacementWarnings([file]),
    ],
    changes: [
      file,
      isPending(ticket)
        ? ticketCreation(titled(spec.title, description), words.sectionsReason)
        : updateOf({
            field: "description",
            from: ticket.description,
            to: description,
            reason: words.sectionsReason,
            choices: [],
          }),
      ...changes,
    ],
    summary: [],
    report: { path },
  };
}

/**
 * A path for a specification that the ticket does not link. An existing file is reused only if it names this
 * ticket, as it does after an interrupted save.
 */
function pathFor({ title }: Specification, job: SpecJob): Promise<string> {
  const { ticket, team } = job;
  const name = safeNameFor(isPending(ticket) ? "" : ticket.identifier, title, "spec");
  return ownPath(
    (number) => `${folderFor("spec", team)}/${name}${number > 1 ? `-${number}` : ""}-spec.md`,
    job,
  );
}

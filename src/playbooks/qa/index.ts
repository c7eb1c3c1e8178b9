import { t } from "@vscode/l10n";
import type * as z from "zod";
import prompt from "../../../prompts/qa.md";
import { modelRequired } from "../../authoring/author";
import { briefOf } from "../../authoring/brief";
import { inParts } from "../../authoring/parts";
import { asData, tag } from "../../authoring/tags";
import { safeNameFor } from "../../core/branch";
import { paragraphs } from "../../core/markdown/document";
import { folderOf, isUnder } from "../../core/paths";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { keyHash } from "../../store/files";
import { commitOffer } from "../shared/commit-offer";
import { linkChange, linkedPath } from "../shared/document-links";
import { fileChange, replacementWarnings, textBefore, writableFolder } from "../shared/documents";
import { withGroundRules } from "../shared/shaping";
import { subTicketsBrief } from "../shared/sub-tickets";
import { coverageOf, describeOutline, printPage, printReadme } from "./print";
import { pagesOf, statedRequirements, type Sources } from "./sources";
import { checkSuite, keyOf, layoutOf, pageSchema, suiteSchemas, type Suite } from "./suite";

/** Writes a manual test suite for the ticket. The user approves its outline first. */
export const qaPlaybook: ModelPlaybook<Suite, Sources> = {
  name: "qa",
  searches: true,
  reads: ["children", "pages"],
  questionRounds: 0,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_outline",
    description: "Hands in the outline, for the user to approve, or replaces it.",
    schema: suiteSchemas.submitted,
  },
  parts: {
    ...inParts<z.infer<typeof pageSchema>, Suite>("document", pageSchema, ({ documents }) =>
      documents.map(keyOf),
    ),
    approval(suite, job: JobContext<Sources>) {
      const { question, write } = job.phrases.documents.qa;
      return {
        outline: describeOutline(suite, job),
        question: {
          header: "Outline",
          question,
          multiSelect: false,
          options: [{ ...write, suggested: true }],
        },
      };
    },
  },
  storedSchema: suiteSchemas.stored,
  offline: modelRequired(t`Writing a test suite`),
  // Tests refer to requirements by number, so a kept result is dropped when the requirements change.
  digestOf: (job) => keyHash(...statedRequirements(job).map(({ text }) => text)),
  check: checkSuite,
  propose,

  async study(ticket, repository, team) {
    const folder = await writableFolder("qa", team, repository);
    const linked = linkedPath(ticket, "qa", folder);
    return {
      folder,
      linked: linked && folderOf(folderOf(linked)) === folder ? linked : undefined,
      pages: await pagesOf(ticket, folder, repository),
    };
  },

  brief(job, budget) {
    const { pages } = job.facts;
    const documents = pages.map(({ path, text }) =>
      tag("document", { path }, asData(text, budget / 3 / pages.length)),
    );
    return Promise.resolve(paragraphs(briefOf(job, budget), ...subTicketsBrief("split", job), ...documents));
  },

  instructions(job) {
    const lines = statedRequirements(job).map(
      ({ text, source }, index) => `${index + 1}. ${text} [${source}]`,
    );
    const { linked } = job.facts;
    return [
      lines.length > 0
        ? `The requirements, by number:\n${asData(lines.join("\n"))}`
        : "The ticket lists no requirements, so put them under `further`.",
      ...(linked
        ? [`Your suite replaces the one at \`${asData(linked)}\`. Read it, and keep what still holds.`]
        : []),
    ];
  },
};

async function propose(suite: Suite, job: JobContext<Sources>): Promise<Proposal> {
  const { ticket, facts, repository, phrases } = job;
  const words = phrases.documents.qa;
  const name = safeNameFor(ticket.identifier, ticket.title, "suite");
  const folder = facts.linked ? folderOf(facts.linked) : `${facts.folder}/${name}`;
  const text = printReadme(suite, job);
  const readme = await fileChange(`${folder}/README.md`, text, words.reason, job);
  const documents = layoutOf(suite).flatMap((environment) => environment.documents);
  const pages = await Promise.all(
    documents.map((page) =>
      fileChange(`${folder}/${page.path}`, printPage(page, suite, job), words.document, job),
    ),
  );
  // Remove only pages that the previous README linked. People wrote any other file in the folder.
  const stale = repository.files.filter(
    (path) =>
      isUnder(folder, path) &&
      /^\d\d-[^/]+\/\d\d-[^/]+\.md$/.test(path.slice(folder.length + 1)) &&
      readme.before?.includes(`](${path.slice(folder.length + 1)})`) &&
      !pages.some((page) => page.path === path),
  );
  const git = await commitOffer(`docs/qa-${name}`, `Add a QA suite for ${ticket.identifier}`, job);
  const coverage = coverageOf(suite, job);
  return {
    text,
    before: textBefore(readme),
    isDraft: false,
    headline: words.headline(
      documents.flatMap(({ tests }) => tests).length,
      coverage.filter(({ tests }) => tests.length > 0).length,
      coverage.length,
    ),
    files: [],
    findings: [...git.findings, ...replacementWarnings([readme, ...pages])],
    changes: [
      readme,
      ...pages,
      ...(await Promise.all(stale.map((path) => fileChange(path, null, phrases.documents.removed, job)))),
      linkChange("qa", readme.path, job),
      ...git.changes,
    ],
    summary: [],
    report: {
      path: readme.path,
      coverage: coverage.map(({ text: requirement, tests, reason = null }) => ({
        requirement,
        tests: tests.map(({ id }) => id),
        reason,
      })),
    },
  };
}

import { t } from "@vscode/l10n";
import type { Call } from "../../trackers/tracker";
import { resetForNewFacts } from "../draft/edits";
import { isMidSave } from "../draft/resume";
import type { JobContext, TicketContext } from "../job-context";
import type { RunContext } from "./context";
import { needsTranslation } from "./explorer";

/** Searches the code, and puts together what the playbook is given. */
export async function explore(
  run: RunContext,
  ticketContext: TicketContext,
  { signal }: Call,
  mayCallModel: boolean,
): Promise<JobContext> {
  const { playbook } = run.options;
  const { language, stage } = run.state;
  if (stage === "gather" || stage === "existing") {
    const activity = playbook.searches ? t`Searching the repository` : t`Reading the repository`;
    run.show({ stage: "explore", activity, questions: [] });
  }
  const prepare = () =>
    run.explorer.prepare(
      { ticketContext, draft: run.draft.value, language, phrases: run.phrases },
      signal,
      (files) => run.show({ files }),
    );

  let job = await prepare();
  run.warn(...job.repository.warnings);
  const digest = playbook.digestOf?.(job);
  if (digest !== run.draft.value.factsDigest && !isMidSave(run.draft.value)) {
    run.draft.update(resetForNewFacts(run.draft.value, digest));
    job = await prepare();
  }
  return mayCallModel && (await translateTerms(run, job)) ? prepare() : job;
}

/** Resolves to whether the model was asked, after which the search must run again. */
async function translateTerms(run: RunContext, job: JobContext): Promise<boolean> {
  const author = run.authorOf(job);
  if (!author.translate || !run.options.playbook.searches || !needsTranslation(run.draft.value, job.ticket)) {
    return false;
  }
  run.show({ activity: t`Translating the ticket's terms for the search` });
  const translation = await author.translate(job, (usage) => run.draft.addUsage(usage));
  run.draft.update({ translation: { ...translation, of: job.ticket.title } });
  return true;
}

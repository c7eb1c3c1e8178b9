import { t } from "@vscode/l10n";
import prompt from "../../../prompts/verify.md";
import { dependingOn, type Change } from "../../core/changes";
import { findingsAmong, problem, problemsIn, warning, type Finding } from "../../core/checks/finding";
import { escapeText } from "../../core/markdown/syntax";
import { COMMENT_LEAD } from "../../core/ticket";
import { amountOf, translated } from "../../core/words";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { handOffChanges, IMPLEMENTATION, withSkillVersion } from "../shared/orchestra/stage";
import { workBrief } from "./brief";
import {
  checkJudgement,
  judgementSchema,
  NO_JUDGEMENT,
  storedJudgementSchema,
  type Judgement,
} from "./judgement";
import { progressOn, type Progress } from "./progress";
import { describeRun, pullRequestOffer, pullRequestFor, type PullRequest } from "./pull-request";

/** Characters that would make the command on the screen differ from the one that runs. */
const INVISIBLE_CHARACTER = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;

/** Compares the work with the plan. `base` is the branch that the work will be merged into. */
export function verifyPlaybook(base?: string): ModelPlaybook<Judgement, Progress> {
  return {
    name: "verify",
    searches: false,
    reads: ["names", "pullRequests"],
    questionRounds: 0,
    prompt,
    submission: {
      name: "submit_verdicts",
      description: "Hands in the verdicts and the words for the pull request. Code looks each quote up.",
      schema: judgementSchema,
    },
    storedSchema: storedJudgementSchema,
    study: (ticket, repository) => progressOn(ticket, repository, base),
    digestOf: ({ facts }) => facts.digest,
    needsNoModel: ({ facts }) => facts.changed.length === 0,
    offline: { write: () => Promise.resolve(NO_JUDGEMENT) },
    brief: workBrief,
    instructions: () => [],
    check: checkJudgement,
    propose,
  };
}

function propose(judgement: Judgement, job: JobContext<Progress>): Proposal {
  const { facts, commandRun } = job;
  const { saved, files, from, since } = facts;
  const pathsThatAre = (wanted: string) =>
    files.filter(({ status }) => status === wanted).map(({ path }) => path);
  const [done, missing, unplanned] = [
    pathsThatAre("done"),
    pathsThatAre("missing"),
    pathsThatAre("unplanned"),
  ];
  const pullRequest = pullRequestFor(judgement, job);
  const { command } = saved.plan.tests;
  const findings = findingsOf(judgement, job);
  const offer = pullRequestOffer(pullRequest, job);
  const met = judgement.goals.filter(({ verdict }) => verdict === "met").length;
  return {
    text: `# ${escapeText(pullRequest.title)}\n\n${pullRequest.body}`,
    isDraft: saved.plan.isDraft ?? false,
    headline: [
      t`${done.length} of ${amountOf(done.length + missing.length, "planned file")} done and ${unplanned.length} unplanned, since ${since} (${from.slice(0, 7)}).`,
      ...(judgement.goals.length > 0 ? [t`${met} of ${amountOf(judgement.goals.length, "goal")} met.`] : []),
    ].join(" "),
    files,
    comparison: { from },
    findings: [...findings, ...offer.findings],
    ...(command && !INVISIBLE_CHARACTER.test(command) && { command }),
    changes: [...testRunChanges(pullRequest, findings, unplanned, job), ...offer.changes],
    summary: [],
    report: {
      done,
      missing,
      unplanned,
      base: from,
      goals: judgement.goals,
      tests: commandRun ?? null,
      pullRequest,
    },
  };
}

/** The changes that record the test run on the ticket. */
function testRunChanges(
  { title, body }: PullRequest,
  findings: Finding[],
  unplanned: string[],
  job: JobContext<Progress>,
): Change[] {
  if (!job.commandRun) return [];
  const run = describeRun(job.commandRun, job.phrases);
  const report = {
    delta: [run],
    artifacts: [{ name: "pull-request", text: body, summary: title }],
    blockers: problemsIn(findings).map(({ message }) => message),
    focus: unplanned,
  };
  return [
    {
      kind: "comment",
      id: "tests",
      purpose: "tests",
      body: withSkillVersion(`${COMMENT_LEAD} ${run}`, IMPLEMENTATION, job),
    },
    ...dependingOn("tests", handOffChanges(IMPLEMENTATION, report, job)),
  ];
}

/** A model's verdicts are only warnings. Only facts that code has checked can fail a build. */
function findingsOf({ goals }: Judgement, { facts, commandRun }: JobContext<Progress>): Finding[] {
  const { plan } = facts.saved;
  const others = [
    commandRun &&
      commandRun.exitCode !== 0 &&
      problem("tests-failed", t`\`${commandRun.command}\` failed with exit code ${commandRun.exitCode}.`),
    INVISIBLE_CHARACTER.test(plan.tests.command) &&
      warning(
        "test-command",
        t`The plan's test command has invisible characters in it, so it cannot be run from here.`,
      ),
    plan.isDraft && warning("draft", t`The plan is a draft, so its files were only places to start.`),
  ];
  return [
    ...facts.findings,
    ...facts.files
      .filter(({ status }) => status === "missing")
      .map(({ path, change, note = "" }) =>
        problem(
          "missing-work",
          t`The plan is to ${translated(change)} \`${path}\`: ${translated(note)}.`,
          path,
        ),
      ),
    ...goals
      .filter(({ verdict }) => verdict !== "met")
      .map(({ goal, verdict, reason }) =>
        warning(
          `${verdict}-goal`,
          `${verdict === "unmet" ? t`Goal ${goal} is not met.` : t`Goal ${goal} is not confirmed.`} ${reason}`,
        ),
      ),
    ...findingsAmong(others),
  ];
}

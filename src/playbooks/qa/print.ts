import {
  bullets,
  codeBlock,
  numbered,
  paragraphs,
  printParts,
  prose,
  table,
  titled,
} from "../../core/markdown/document";
import { escapeText } from "../../core/markdown/syntax";
import type { JobContext } from "../../pipeline/job-context";
import { sourceLine } from "../shared/documents";
import type { Sources } from "./sources";
import { layoutOf, requirementsOf, type Suite } from "./suite";

type Page = ReturnType<typeof layoutOf>[number]["documents"][number];

export function coverageOf(suite: Suite, job: JobContext<Sources>) {
  const tests = layoutOf(suite).flatMap(({ documents }) =>
    documents.flatMap(({ path, tests: own }) => own.map((test) => ({ ...test, path }))),
  );
  return requirementsOf(suite, job).map((requirement, index) => ({
    ...requirement,
    tests: tests.filter(({ covers }) => covers.includes(index + 1)),
    reason: suite.untested.find((entry) => entry.requirement === index + 1)?.reason,
  }));
}

export function printReadme(suite: Suite, job: JobContext<Sources>): string {
  const words = job.phrases.documents.qa;
  const environments = layoutOf(suite).map(({ name, needs, documents }) =>
    printParts(
      {
        [name]: paragraphs(
          prose(needs),
          numbered(
            documents.map(
              ({ title, path, minutes }) => `[${escapeText(title)}](<${path}>) (${words.minutes(minutes)})`,
            ),
          ),
        ),
      },
      3,
    ),
  );
  const rows = coverageOf(suite, job).map(({ text, source, tests, reason = "" }, index) => [
    `**R${index + 1}** ${text}`,
    source,
    tests.map(({ id, path }) => `[${id}](<${path}>)`).join(", ") || words.untested(reason),
  ]);
  const parts = {
    Environments: paragraphs(words.order, ...environments),
    Coverage: table([words.columns, ...rows]),
  };
  return titled(
    `QA: ${job.ticket.title}`,
    paragraphs(sourceLine(job), prose(suite.summary), printParts(parts)),
  );
}

export function printPage({ title, minutes, tests }: Page, suite: Suite, job: JobContext<Sources>): string {
  const { labels, minutes: time } = job.phrases.documents.qa;
  const requirements = requirementsOf(suite, job);
  const sections = tests.map(
    ({ id, title: name, covers, isErrorPath, prerequisites, steps, pass, onFailure }) => {
      const body = paragraphs(
        bullets([
          ...covers.map(
            (number) => `**${labels.requirement} R${number}**: ${requirements[number - 1]?.text ?? ""}`,
          ),
          `**${labels.prerequisites}**: ${prerequisites}`,
        ]),
        // A command stands outside the list, so that copying it brings no indentation along.
        ...steps.map(({ action, command }, index) =>
          paragraphs(prose(`**${index + 1}.** ${action}`), command?.trim() && codeBlock(command, "sh")),
        ),
        bullets([`**${labels.pass}**: ${pass}`, `**${labels.failure}**: ${onFailure}`]),
      );
      return printParts({ [`${id} ${name}${isErrorPath ? ` (${labels.errorPath})` : ""}`]: body });
    },
  );
  return titled(`${title} (${time(minutes)})`, paragraphs(...sections));
}

/** The outline as plain text, for the user to approve. */
export function describeOutline(suite: Suite, job: JobContext<Sources>): string {
  const words = job.phrases.documents.qa;
  const pages = layoutOf(suite).flatMap(({ name, documents }) => [
    name,
    ...documents.map(
      ({ title, minutes, covers }, index) =>
        `  ${index + 1}. ${title} (${[words.minutes(minutes), ...covers.map((number) => `R${number}`)].join(", ")})`,
    ),
  ]);
  const requirements = coverageOf(suite, job).map(
    ({ text, reason }, index) => `R${index + 1} ${text}${reason ? ` – ${words.untested(reason)}` : ""}`,
  );
  return [suite.summary, "", ...pages, "", ...requirements].join("\n");
}

import {
  applyTemplate,
  bullets,
  checklist,
  numbered,
  paragraphs,
  printParts,
  prose,
  table,
  titled,
} from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { printPlace } from "../../core/place";
import type { JobContext } from "../../pipeline/job-context";
import { edgeCasesOf } from "../refine/refinement";
import { sourceLine } from "../shared/documents";
import type { Specification } from "./specification";

export const SECTIONS = [
  "Summary",
  "Architecture Context",
  "Repositories",
  "Requirements",
  "Design Links",
  "Phases",
  "Acceptance Criteria",
  "Edge Cases",
  "Open Questions",
  "QA Scenarios",
  "Browser Tests",
  "Docs to Update",
] as const;

export function printSpecification(spec: Specification, job: JobContext): string {
  const { phrases, template } = job;
  const words = phrases.shaping.spec;
  const named = (covers: number[]) => covers.map((number) => `R${number}`).join(", ");
  const phases = spec.phases.map(({ name, covers, readiness }, index): [string, string] => [
    `Phase ${index + 1}: ${name}`,
    paragraphs(`${words.covers}: ${named(covers)}. ${words.readyWhen}`, checklist(readiness)),
  ]);
  const services = spec.serviceCriteria.map(({ service, criteria }): [string, string] => [
    service,
    checklist(criteria),
  ]);
  const parts: Record<(typeof SECTIONS)[number], string> = {
    Summary: prose(spec.summary),
    "Architecture Context": paragraphs(prose(spec.architecture), bullets(spec.code.map(printPlace))),
    Repositories: bullets(spec.repositories.map(({ name, role }) => `${name}: ${role}`)),
    Requirements: requirementsOf(spec),
    "Design Links":
      bullets(spec.designLinks.map(({ title, url }) => `[${escapeText(title)}](<${new URL(url).href}>)`)) ||
      phrases.shaping.noneStated,
    Phases: printParts(Object.fromEntries(phases), 3),
    "Acceptance Criteria": paragraphs(
      printParts({ [words.forUsers]: checklist(spec.userCriteria) }, 3),
      ...services.map(([name, list]) => printParts({ [name]: list }, 3)),
    ),
    "Edge Cases": bullets(edgeCasesOf(spec, job)),
    "Open Questions": numbered(
      spec.openQuestions.map(
        ({ question, assumption }) => `${question} ${phrases.comment.assumed}: ${assumption}`,
      ),
    ),
    "QA Scenarios": table([
      words.qaColumns,
      ...spec.qa.map(({ scenario, steps, expected, covers }, index) => [
        String(index + 1),
        scenario,
        steps,
        expected,
        named(covers),
        "",
        "",
      ]),
    ]),
    "Browser Tests":
      bullets(
        spec.browserTests.map(
          ({ scenario, route, path }) => `${codeSpan(route)} (${codeSpan(path)}): ${scenario}`,
        ),
      ) || prose(spec.whyNoBrowserTests ?? ""),
    "Docs to Update":
      bullets(spec.docs.map(({ path, why }) => `${codeSpan(path)}: ${why}`)) || phrases.noNotes,
  };
  return titled(
    spec.title,
    paragraphs(sourceLine(job), printParts(applyTemplate(parts, template, spec.sections))),
  );
}

/** Lists all the requirements, or only those in `numbers`. */
export function requirementsOf({ requirements }: Specification, numbers?: number[]): string {
  return bullets(
    requirements.flatMap((text, index) =>
      numbers?.includes(index + 1) === false ? [] : [`**R${index + 1}** ${text}`],
    ),
  );
}

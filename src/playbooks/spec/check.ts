import { t } from "@vscode/l10n";
import { checkCoverage, checkDocument, checkPlaces, checkTestable } from "../../core/checks/document";
import { checkRequired, checkStepFiles, withPathsResolved } from "../../core/checks/files";
import { problem, type Checked } from "../../core/checks/finding";
import { isInsideRepository } from "../../core/paths";
import { touchedFiles } from "../../core/plan/touched-files";
import type { JobContext } from "../../pipeline/job-context";
import { appearsInUserText } from "../shared/shaping";
import { checkAgainstEarlier } from "../shared/sub-tickets";
import { printSpecification } from "./print";
import type { Specification } from "./specification";
import { subTicketsOf } from "./ticket";

export async function checkSpecification(
  written: Specification,
  job: JobContext,
  editedText?: string,
): Promise<Checked<Specification>> {
  const { repository } = job;
  const resolved = <Item extends { path: string }>(items: Item[]) =>
    withPathsResolved(items, repository.files);
  const spec = {
    ...written,
    code: resolved(written.code),
    docs: resolved(written.docs),
    areas: written.areas.map((area) => ({ ...area, files: resolved(area.files) })),
  };
  const files = touchedFiles([...spec.areas.flatMap((area) => area.files), ...spec.docs]);
  const planned = [...files, ...spec.browserTests].map(({ path }) => path);
  const coverage = (by: string, items: { covers: number[] }[]) =>
    checkCoverage(
      t`requirement`,
      spec.requirements.length,
      items.flatMap(({ covers }) => covers),
      by,
    );
  const testable = (noun: string, texts: string[]) =>
    texts.flatMap((text, index) => checkTestable({ place: `${noun} ${index + 1}`, text }));
  const findings = [
    ...(await checkDocument(editedText ?? printSpecification(spec, job), repository, planned)),
    ...(await checkPlaces(spec.code, repository)),
    ...(await checkStepFiles(files, repository, t`File`)),
    ...checkRequired(job.required, planned),
    ...coverage(t`phase`, spec.phases),
    ...coverage(t`QA scenario`, spec.qa),
    ...coverage(t`area`, spec.areas),
    ...(editedText === undefined
      ? [
          ...testable(t`Requirement`, spec.requirements),
          ...testable(t`Criterion`, [
            ...spec.userCriteria,
            ...spec.serviceCriteria.flatMap(({ criteria }) => criteria),
          ]),
          ...testable(
            t`QA scenario`,
            spec.qa.map(({ expected }) => expected),
          ),
        ]
      : []),
    ...spec.designLinks
      .filter(
        ({ url }) =>
          !appearsInUserText(url, job) && !job.evidence.guides.some(({ text }) => text.includes(url)),
      )
      .map(({ url }) => problem("invented-link", t`Nobody gave the link ${url}. Leave it out.`)),
    ...spec.browserTests
      .filter(({ path }) => !isInsideRepository(path))
      .map(({ path }) =>
        problem("outside-repository", t`The browser test \`${path}\` is outside the repository.`),
      ),
    ...checkAgainstEarlier(subTicketsOf(spec, "", job), spec.dropped ?? [], "spec", job),
  ];
  return { result: spec, findings };
}

// What a specification adds to its ticket, and the sub-tickets that it offers.

import { fingerprintOf, fingerprintsIn } from "../../core/fingerprints";
import { bullets, checklist, oneLine, paragraphs, printParts, prose } from "../../core/markdown/document";
import { parseMarkdown } from "../../core/markdown/parse";
import { itemsIn, withItemsAdded, withItemsRewritten } from "../../core/markdown/splice";
import { codeSpan, compactTextOf, sourceOf } from "../../core/markdown/syntax";
import { ALL_PHRASES } from "../../core/phrases";
import type { JobContext } from "../../pipeline/job-context";
import { arithmeticOf, estimateOf } from "../estimate/areas";
import { edgeCasesOf } from "../refine/refinement";
import { LISTS } from "../shared/lists";
import { endOfRequirements } from "../shared/shaping";
import { isMadeBy, type SubTicket } from "../shared/sub-tickets";
import { requirementsOf } from "./print";
import type { EarlierSpec, Specification } from "./specification";

const LINK = /`([^`]+)` `spec-v1:(\w*)`/;

export function earlierSpecIn(description: string): EarlierSpec | undefined {
  const [, path, seal = ""] =
    itemsIn(description, LISTS.spec)
      .map((item) => LINK.exec(sourceOf(item, description)))
      .find(Boolean) ?? [];
  return path === undefined ? undefined : { path, fingerprints: fingerprintsIn(seal) };
}

/** Replaces the items that an earlier run added. What people wrote or reworded stays. */
export function withSpecSections(
  description: string,
  spec: Specification,
  path: string,
  job: JobContext<EarlierSpec | undefined>,
): string {
  const lists = [
    [
      LISTS.decisions,
      spec.keyDecisions.map(({ decision, reason }) => `${decision.replace(/\.$/, "")}. ${reason}`),
    ],
    [LISTS.edgeCases, edgeCasesOf(spec, job)],
    [LISTS.forDev, spec.forDev],
    [LISTS.forQa, spec.forQa],
  ] as const;
  const earlier = job.facts?.fingerprints ?? [];
  const seal = lists.flatMap(([section, items]) => {
    const theirs = itemsIn(description, section)
      .filter((item) => !earlier.includes(fingerprintOf(item)))
      .map(compactTextOf);
    return items
      .map((item) => parseMarkdown(prose(oneLine(item))))
      .filter((item) => !theirs.includes(compactTextOf(item)))
      .map(fingerprintOf);
  });
  const link = `${codeSpan(path)} ${codeSpan(`spec-v1:${seal.join("")}`)}`;
  const linked = withItemsRewritten(description, LISTS.spec, (item) =>
    LINK.test(sourceOf(item, description)) ? link : undefined,
  );
  return lists.reduce(
    (body, [section, items]) => {
      const added = withItemsAdded(body, section, items, endOfRequirements);
      return withItemsRewritten(added, section, (item) =>
        earlier.includes(fingerprintOf(item)) && !seal.includes(fingerprintOf(item)) ? null : undefined,
      );
    },
    withItemsAdded(linked, LISTS.spec, [link], endOfRequirements),
  );
}

/** One for each area, then QA once those are done, then business review. */
export function subTicketsOf(spec: Specification, path: string, job: JobContext): SubTicket[] {
  const { phrases, ticket, children } = job;
  const words = phrases.shaping.spec;
  const see = words.see(codeSpan(path));
  const areas = spec.areas.map((area): SubTicket => {
    const { value, label } = estimateOf(area, job).rounded;
    const files = bullets(area.files.map((file) => `${phrases.labels[file.change]} ${codeSpan(file.path)}`));
    const work = bullets(
      area.tasks.map(({ what, hours }) => `${phrases.shaping.estimate.hours(hours)}: ${what}`),
    );
    const body = printParts({
      Requirements: requirementsOf(spec, area.covers),
      ...(files && { Files: files }),
      Estimate: paragraphs(work, arithmeticOf([area], job)),
    });
    return {
      ...area,
      body: paragraphs(see, body),
      estimate: ticket.team.estimateScale.length > 0 ? value : undefined,
      after: [],
      note: `${area.name} · ${label}`,
    };
  });
  // The QA and business review tickets are matched by title prefix, so they survive a renamed specification.
  const closing = (kind: "qaTitle" | "businessTitle", body: string, after: number[]): SubTicket => ({
    title: words[kind](spec.title),
    replaces: children.findLast(
      (child) =>
        isMadeBy("spec", child) &&
        ALL_PHRASES.some(({ shaping }) => child.title.startsWith(shaping.spec[kind](""))),
    )?.identifier,
    body,
    after,
    note: "",
  });
  return [
    ...areas,
    closing("qaTitle", paragraphs(words.qaBody(spec.qa.length, codeSpan(path)), bullets(spec.forQa)), [
      ...areas.keys(),
    ]),
    closing("businessTitle", paragraphs(see, words.businessBody, checklist(spec.userCriteria)), [
      areas.length,
    ]),
  ];
}

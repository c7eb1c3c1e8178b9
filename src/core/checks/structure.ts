import { t } from "@vscode/l10n";
import { isCode } from "../file-roles";
import { sectionName } from "../markdown/sections";
import { sizeOf } from "../metadata/tier";
import { openSlots } from "../plan/layout";
import type { Plan } from "../plan/schema";
import { coverageOf } from "../plan/touched-files";
import { problem, type Finding } from "./finding";

/** The rules that a plan can break on its own, whatever the repository holds. */
export function checkStructure(plan: Plan, template: string | undefined): Finding[] {
  return [...emptyParts(plan, template), ...checkGoals(plan), ...checkRollback(plan)];
}

function emptyParts(
  { goals, nonGoals, background, steps, sections = [], unaffected = [], deferred = [] }: Plan,
  template: string | undefined,
): Finding[] {
  const textOf = (name: string) => sections.find(({ heading }) => sectionName(heading) === name)?.text ?? "";
  const required: [string, string][] = [
    [t`The Goals section`, goals.length > 0 ? "goals" : ""],
    [t`The Non-goals section`, [...nonGoals, ...deferred.map(({ reason }) => reason)].join("")],
    [t`The Background section`, background],
    [t`The Plan section`, steps.length > 0 ? "steps" : ""],
    ...goals.map(({ behavior }, index): [string, string] => [
      t`The behaviour of goal ${index + 1}`,
      behavior,
    ]),
    ...steps.flatMap(({ detail, expected }, index): [string, string][] => [
      [t`The detail of step ${index + 1}`, detail],
      [t`The expected result of step ${index + 1}`, expected],
    ]),
    ...unaffected.map(({ path, reason }): [string, string] => [
      t`The reason why \`${path}\` is unaffected`,
      reason,
    ]),
    ...deferred.map(({ requirement, reason }): [string, string] => [
      t`The reason for deferring requirement ${requirement}`,
      reason,
    ]),
    ...openSlots(template).map(({ title, name }): [string, string] => [
      t`The team's "${title}" section`,
      textOf(name),
    ]),
  ];
  return required
    .filter(([, text]) => !text.trim())
    .map(([place]) => problem("empty-section", t`${place} is empty.`));
}

function checkGoals({ goals, steps }: Plan): Finding[] {
  const hasStep = coverageOf(steps);
  return goals.flatMap(({ path, symbol, check, done }, index) => {
    const place = t`Goal ${index + 1}`;
    if (done) return [];
    if (!path) return [problem("incomplete-goal", t`${place} names no file.`)];
    return [
      ...(isCode(path) && !symbol && !check?.trim()
        ? [problem("incomplete-goal", t`${place} names no symbol in \`${path}\`.`, path)]
        : []),
      ...(hasStep(path) || steps.some((step) => step.path === path)
        ? []
        : [problem("goal-without-step", t`${place} is in \`${path}\`, which no step changes.`, path)]),
    ];
  });
}

function checkRollback(plan: Plan): Finding[] {
  if (sizeOf(plan).tier !== "L" || plan.rollback?.trim()) return [];
  return [
    problem(
      "missing-rollback",
      t`A tier L plan (six or more files, a schema change or a new module) needs a rollback.`,
    ),
  ];
}

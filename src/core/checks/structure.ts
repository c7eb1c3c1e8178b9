import { t } from "@vscode/l10n";
import { isCode, isSupporting, isTest } from "../file-roles";
import { sectionName } from "../markdown/sections";
import { sizeOf } from "../metadata/tier";
import { openSlots } from "../plan/layout";
import type { Plan } from "../plan/schema";
import { problem, type Finding } from "./finding";

/** The rules that a plan can break on its own, whatever the repository holds. */
export function checkStructure(plan: Plan, template: string | undefined): Finding[] {
  return [...emptyParts(plan, template), ...checkGoals(plan), ...checkOrder(plan), ...checkRollback(plan)];
}

function emptyParts(
  { goals, nonGoals, background, steps, sections = [] }: Plan,
  template: string | undefined,
): Finding[] {
  const textOf = (name: string) => sections.find(({ heading }) => sectionName(heading) === name)?.text ?? "";
  const required: [string, string][] = [
    [t`The Goals section`, goals.length > 0 ? "goals" : ""],
    [t`The Non-goals section`, nonGoals.join("")],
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
  return goals.flatMap(({ path, symbol, done }, index) => {
    const place = t`Goal ${index + 1}`;
    if (done) return [];
    if (!path) return [problem("incomplete-goal", t`${place} names no file.`)];
    const hasStep = steps.some((step) => step.path === path);
    return [
      ...(isCode(path) && !symbol
        ? [problem("incomplete-goal", t`${place} names no symbol in \`${path}\`.`, path)]
        : []),
      ...(hasStep
        ? []
        : [problem("goal-without-step", t`${place} is in \`${path}\`, which no step changes.`, path)]),
    ];
  });
}

function checkOrder({ steps }: Plan): Finding[] {
  const firstTest = steps.findIndex(({ path }) => isTest(path));
  const lastCode = steps.findLastIndex(({ path }) => isCode(path) && !isSupporting(path));
  if (firstTest < 0 || firstTest > lastCode) return [];
  return [
    problem(
      "step-order",
      t`Tests come last, but step ${firstTest + 1} is a test and step ${lastCode + 1} is not.`,
    ),
  ];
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

import { t } from "@vscode/l10n";
import { checkCoverage } from "../checks/document";
import type { CodeFacts } from "../checks/facts";
import { findingsAmong, problem, quoted, type Finding } from "../checks/finding";
import { checkProse } from "../checks/prose";
import { namesOf, partsOf } from "../checks/sources";
import { unique } from "../collections";
import { isCode, isTest } from "../file-roles";
import { asPrinted } from "../markdown/document";
import type { CodeEdit, SAFEGUARDS, Task } from "./schema";

const ELISION =
  /^\s*(\/\/|#|\/\*|--)\s*(\.{3}|…|(the )?(rest of|existing|remaining) (the )?(code|file|function)|(TODO:? )?implement (this|me|here))/im;

/**
 * Kinds of risky code. A task whose code matches `sign` `count` times must state the safeguards in `needs`.
 */
const HAZARDS: { what: string; sign: RegExp; count: number; needs: (typeof SAFEGUARDS)[number][] }[] = [
  {
    what: t`calls an outside service`,
    sign: /\b(fetch|urlopen|(axios|requests|httpx?|https|httpClient)\.(get|post|put|patch|delete|request))\(/gi,
    count: 1,
    needs: ["timeout", "errors"],
  },
  {
    what: t`adds a route`,
    sign: /\b(app|router|server)\.(get|post|put|patch|delete|route)\(\s*["'`]\/|@(Get|Post|Put|Patch|Delete|Request)(Mapping)?\(|["'](GET|POST|PUT|PATCH|DELETE) \//g,
    count: 1,
    needs: ["auth"],
  },
  {
    what: t`writes in several steps`,
    sign: /\b(INSERT INTO|UPDATE \w+ SET|DELETE FROM)\b|\.(save|insert(One|Many)?|update(One|Many)|upsert|delete(One|Many))\(/g,
    count: 2,
    needs: ["transaction"],
  },
];

/** What a list of tasks is to bring about. */
export interface TaskBrief {
  /** What the numbers in a task's `goals` refer to, such as goals or requirements, and how many exist. */
  noun: string;
  count: number;
  files: { path: string; creates?: string[] }[];
}

/** Checks a complete list of tasks against its brief. */
export async function checkTasks(tasks: Task[], brief: TaskBrief, repository: CodeFacts): Promise<Finding[]> {
  const { findings, undefinedNames } = await simulateTasks(tasks, brief, repository);
  return [
    ...checkAgainstBrief(tasks, brief, repository.files.some(isTest)),
    ...findings,
    ...undefinedNames.map(({ path, name }) =>
      problem("missing-symbol", t`The plan creates \`${name}\` in \`${path}\`, but no task does.`, path),
    ),
  ];
}

/** Applies the tasks' edits in memory, in order, and checks each task. The list may be incomplete. */
export async function simulateTasks(tasks: Task[], brief: TaskBrief, repository: CodeFacts) {
  const files = new Map<string, string | undefined>();
  const known = [...repository.files, ...brief.files.map(({ path }) => path)];
  const created = brief.files.flatMap(({ path, creates = [] }) =>
    creates.flatMap((symbol) =>
      partsOf(symbol)
        .slice(-1)
        .map((name) => ({ path, name })),
    ),
  );
  const stillUndefined = () =>
    created.filter(({ path, name }) => !namesOf(files.get(path) ?? "").includes(name));
  for (const { path } of created) files.set(path, await repository.read(path));

  const findings: Finding[] = [];
  const edits = new Map<string, string>();
  for (const [index, task] of tasks.entries()) {
    const place = t`Task ${index + 1}`;
    for (const edit of [...task.tests, ...task.edits]) {
      const { text, fault } = applyEdit(
        files.has(edit.path) ? files.get(edit.path) : await repository.read(edit.path),
        edit,
      );
      files.set(edit.path, text);
      edits.set(edit.path, (edits.get(edit.path) ?? "") + edit.code);
      if (fault) findings.push(problem("false-edit", `${place} ${fault}`, edit.path));
    }
    const used = new Set([...task.tests, ...task.edits].flatMap(({ code }) => namesOf(code)));
    const early = unique(stillUndefined().map(({ name }) => name)).filter((name) => used.has(name));
    const fault = await repository.whyCommandFails(task.command, { files: known, edits });
    findings.push(
      ...checkTask(task, place),
      ...(early.length > 0
        ? [
            problem(
              "step-order",
              t`${place} uses ${quoted(early)} before any task has defined it where the plan says.`,
            ),
          ]
        : []),
      ...(fault?.isSure
        ? [problem("test-command", t`${place}'s command \`${task.command}\` would not run: ${fault.reason}`)]
        : []),
    );
  }
  return { findings, undefinedNames: stillUndefined() };
}

/**
 * The file's text after an edit. If the edit cannot be applied, the text is unchanged and `fault` says why.
 */
function applyEdit(
  text: string | undefined,
  { path, change, find, code }: CodeEdit,
): { text: string | undefined; fault?: string } {
  if (change === "add") {
    return text === undefined ? { text: code } : { text, fault: t`adds \`${path}\`, which exists by then.` };
  }
  if (text === undefined) return { text, fault: t`changes \`${path}\`, which cannot be read by then.` };
  if (change === "delete") return { text: undefined };
  if (!find) return { text: `${text}\n${code}` };
  // Match the snippets as they will be printed, since that is the text the reader will search for.
  const pieces = text.split(asPrinted(find));
  if (pieces.length === 2) return { text: pieces.join(asPrinted(code)) };
  const why =
    pieces.length === 1
      ? t`is not there. Copy it exactly, without line numbers`
      : t`occurs ${pieces.length - 1} times there. Quote more of it`;
  return { text, fault: t`looks in \`${path}\` for ${JSON.stringify(find.slice(0, 80))}, which ${why}.` };
}

function checkAgainstBrief(tasks: Task[], { noun, count, files }: TaskBrief, hasTests: boolean): Finding[] {
  const planned = unique(files.map(({ path }) => path));
  const touched = unique(tasks.flatMap(pathsIn));
  const goalsOf = (some: Task[]) => some.flatMap(({ goals }) => goals);
  const tested = goalsOf(tasks.filter(({ tests }) => tests.length > 0));
  const coded = unique(goalsOf(tasks.filter(({ edits }) => edits.some(isSource))));
  return [
    ...checkCoverage(noun, count, goalsOf(tasks), t`task`),
    ...planned
      .filter((path) => !touched.includes(path))
      .map((path) =>
        problem("file-map", t`The plan's files include \`${path}\`, but no task changes it.`, path),
      ),
    ...touched
      .filter((path) => !planned.includes(path))
      .map((path) =>
        problem("file-map", t`A task changes \`${path}\`, which is not among the plan's files.`, path),
      ),
    ...coded
      .filter((goal) => hasTests && !tested.includes(goal))
      .map((goal) => problem("untested-goal", t`No task for ${noun} ${goal} begins with a failing test.`)),
  ];
}

export function pathsIn({ tests, edits }: Task): string[] {
  return unique([...tests, ...edits].map(({ path }) => path));
}

function isSource({ path }: CodeEdit): boolean {
  return isCode(path) && !isTest(path);
}

function checkTask(
  { title, tests, edits, command, fails, passes, safeguards = {} }: Task,
  place: string,
): Finding[] {
  const code = edits.filter(isSource);
  const signs = (sign: RegExp, part: "code" | "find") =>
    code.flatMap((edit) => edit[part]?.match(sign) ?? []).length;
  const faults = [
    tests.length + edits.length === 0 && problem("empty-section", t`${place} changes nothing.`),
    tests.length > 0 &&
      !(command.trim() && fails.trim() && passes.trim()) &&
      problem("no-output", t`${place} needs its command, and what that prints before and after the change.`),
    [...tests, ...edits].some((edit) => ELISION.test(edit.code) && !ELISION.test(edit.find ?? "")) &&
      problem("placeholder", t`${place} leaves code out. Give all of it.`),
    ...HAZARDS.map(({ what, sign, count, needs }) => {
      const unstated = needs.filter((need) => !safeguards[need]);
      const isNew = signs(sign, "code") >= count && signs(sign, "code") > signs(sign, "find");
      return (
        isNew &&
        unstated.length > 0 &&
        problem("no-safeguard", t`${place} ${what}, so its \`safeguards\` must state ${quoted(unstated)}.`)
      );
    }),
  ];
  return [
    ...findingsAmong(faults),
    ...checkProse({ place, text: [title, ...Object.values(safeguards)].join("\n\n") }),
  ];
}

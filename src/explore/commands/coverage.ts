// Whether a command runs a test.

import { t } from "@vscode/l10n";
import type { Fault, Planned, RepositoryFacts } from "../../core/checks/facts";
import { familyOf } from "../../core/file-roles";
import { programNamed } from "./known-programs";
import { likely, type Invocation } from "./program";
import { commandsIn, type SimpleCommand } from "./shell";

const MAX_SCRIPT_DEPTH = 8;
const MAX_COMMANDS = 500;
const RUNS_NO_TESTS =
  /^(cd|export|source|\.|set|echo|true|exit|rm|rimraf|mkdir|cp|git|pip3?|tsc|vue-tsc|eslint|prettier|biome|oxlint|stylelint|prisma|ruff|mypy|flake8|black|gofmt|golangci-lint|rubocop|cmake)$/;
/** Such a test needs a browser and a runner of its own. */
const END_TO_END = /(^|\/)(cypress|playwright)\/|\.cy\.\w+$/;

/** It is sure only if every program of the command is known, and surely leaves the test out. */
export async function whyTestIsSkipped(
  test: string,
  command: string,
  planned: Planned,
  repository: RepositoryFacts,
): Promise<Fault | undefined> {
  const invocations = await programsRunBy(command, planned, repository);
  if (!invocations) return undefined;
  if (invocations.length === 0) return likely(t`it runs no tests.`);
  const answers = await Promise.all(invocations.map((invocation) => whySkippedBy(invocation, test)));
  const faults = answers.filter((answer) => answer !== undefined);
  const [first] = faults;
  if (first && faults.length === answers.length) {
    const nearest = faults.find(
      (_, index) => familyOf(test) === programNamed(invocations[index]?.words[0] ?? "")?.family,
    );
    return { reason: (nearest ?? first).reason, isSure: faults.every(({ isSure }) => isSure) };
  }
  const mayBeEndToEnd = [command, ...invocations.flatMap(({ words }) => words)].some((word) =>
    /cypress|playwright|e2e|\bcy\b/i.test(word),
  );
  return END_TO_END.test(test) && !mayBeEndToEnd
    ? likely(t`it is an end-to-end test, and nothing in the command starts those.`)
    : undefined;
}

async function whySkippedBy(invocation: Invocation, test: string): Promise<Fault | undefined> {
  const [name = ""] = invocation.words;
  const program = programNamed(name);
  if (!program?.whySkips) return undefined;
  if (program.family === familyOf(test)) return program.whySkips(invocation, test);
  return { reason: t`\`${name}\` runs the tests of another language.`, isSure: !program.mayRunAnything };
}

/** Follows scripts down to the programs that they run, and leaves out those that are known to run no tests. */
async function programsRunBy(
  command: string,
  planned: Planned,
  repository: RepositoryFacts,
): Promise<Invocation[] | undefined> {
  let followed = 0;
  const follow = async (simple: SimpleCommand, depth: number): Promise<Invocation[]> => {
    const invocation = { ...planned, ...simple, repository };
    if (RUNS_NO_TESTS.test(simple.words[0] ?? "")) return [];
    const mayFollow = depth < MAX_SCRIPT_DEPTH && ++followed < MAX_COMMANDS;
    const inner = mayFollow && (await programNamed(simple.words[0] ?? "")?.commandsOf?.(invocation));
    return inner ? (await Promise.all(inner.map((one) => follow(one, depth + 1)))).flat() : [invocation];
  };
  const commands = command.trim() ? commandsIn(command) : undefined;
  return commands && (await Promise.all(commands.map((simple) => follow(simple, 0)))).flat();
}

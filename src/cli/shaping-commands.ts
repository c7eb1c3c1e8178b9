import type { Command } from "commander";
import type { JobName } from "../pipeline/playbook";
import type { BacklogOptions } from "./backlog";
import type { Context } from "./context";
import { addInputOptions, ID } from "./options";
import type { ShapingOptions } from "./shaping";

type Perform = (command: (context: Context) => Promise<number>) => Promise<void>;

const TEXT = 'what is wanted, or "-" to read it from standard input';
const TEAM = "the team to file it under, if there are several";

export function addShapingCommands(program: Command, perform: Perform): void {
  const job = (name: JobName, description: string) =>
    addInputOptions(program.command(name).description(description)).action(
      (words: string | string[] | undefined, flags: ShapingOptions) =>
        perform(async (context) =>
          (await import("./shaping")).shape(context, name, [words ?? []].flat(), flags),
        ),
    );

  job("new", "turn a request into a ticket with testable criteria")
    .argument("<text...>", TEXT)
    .option("--team <key>", TEAM);
  job("refine", "tighten a ticket's acceptance criteria and add its edge cases").argument("[id]", ID);
  job("spec", "write a specification file, link it from the ticket, and offer sub-tickets")
    .argument("[id-or-text...]", "a ticket, or what is wanted of a new one")
    .option("--team <key>", TEAM)
    .option("--no-sub-tickets", "write only the file and the ticket");
  job("spike", "file one decidable question, and the ticket that waits on it")
    .argument("<text...>", TEXT)
    .option("--team <key>", TEAM);
  job("estimate", "estimate a ticket, showing the arithmetic").argument("[id]", ID);
  job("split", "post a technical plan and cut a ticket into sub-tickets").argument("[id]", ID);

  program
    .command("backlog")
    .description("triage tickets against the code, and plan those that still hold")
    .argument("[ids...]", "identifiers or URLs (default: the whole backlog)")
    .option("--label <name>", "only those with this label")
    .option("--match <words>", "only those whose title or description has all these words")
    .option("--team <key>", "only this Linear team's backlog")
    .option("--file", "also write PLANS.md, with test-first tasks")
    .option("--fresh", "ignore the drafts kept from an earlier run")
    .action((ids: string[], flags: BacklogOptions) =>
      perform(async (context) => (await import("./backlog")).backlog(context, ids, flags)),
    );
}

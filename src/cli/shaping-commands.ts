import { Option, type Command } from "commander";
import type { JobName } from "../pipeline/playbook";
import { DETAILS } from "../playbooks/shared/options";
import type { BacklogOptions } from "./backlog";
import type { Context } from "./context";
import { addInputOptions, ID } from "./options";
import type { ShapingOptions } from "./shaping";

type Perform = (command: (context: Context) => Promise<number>) => Promise<void>;

const TEXT = 'what is wanted, or "-" to read it from standard input';
const TEAM = "the team to file it under, if there are several";
const COMMIT = "commit the documents on a new branch";

export function addShapingCommands(program: Command, perform: Perform): void {
  const run = (name: JobName, words: string[], flags: ShapingOptions) =>
    perform(async (context) => (await import("./shaping")).shape(context, name, words, flags));
  const job = (name: JobName, description: string) => {
    const command = addInputOptions(program.command(name).description(description));
    return command.action(() => run(name, command.args, command.opts()));
  };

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

  job("doc", "write a plan document with test-first tasks, and link it from the ticket")
    .argument("[id-or-text...]", "a ticket, or what is wanted of a new one")
    .addOption(new Option("--detail <level>", "how much to explain (default: standard)").choices(DETAILS))
    .option("--phased", "cut the work into phases that ship alone")
    .option("--web-search", "let Claude search the web")
    .option("--no-deferred", "file no tickets for deferred work")
    .option("--commit", COMMIT)
    .option("--team <key>", TEAM)
    .addOption(
      new Option("--archive", "move a finished plan to archive/; name its ticket or its file").conflicts([
        "detail",
        "phased",
        "webSearch",
        "commit",
      ]),
    )
    .action((words: string[], flags: ShapingOptions & { archive?: boolean }) =>
      flags.archive
        ? run("archive", words, { path: words.find((word) => word.endsWith(".md")) })
        : run("doc", words, flags),
    );
  job("milestone", "write a brief and its task files, and file the milestone with its tickets")
    .argument("<text...>", TEXT)
    .option("--team <key>", TEAM)
    .option("--project <name>", "the Linear project that holds it (default: the best match, or a new one)")
    .option("--commit", COMMIT);
  job("qa", "write a manual verification suite for a ticket").argument("[id]", ID).option("--commit", COMMIT);
  job("architecture", "map the repository's components; needs no ticket, and no model")
    .option("--since <ref>", "change only the sections that the diff from <ref> touches")
    .option("--move-notes", "move older architecture notes in")
    .option("--commit", COMMIT);
}

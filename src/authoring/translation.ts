import * as z from "zod";
import prompt from "../../prompts/translate.md";
import { tally } from "../core/collections";
import { isCode, isSupporting } from "../core/file-roles";
import { folderOf } from "../core/paths";
import type { Ticket } from "../core/ticket";
import type { Translation } from "../explore/ranking/query";
import type { Conversation, Model, Reply, Turn } from "../models/model";
import { asData, tag } from "./tags";
import { definitionOf } from "./tools/tool";

const MAX_DESCRIPTION = 4000;
const MAX_TERMS = 20;
const MAX_NAMES = 100;

const termsInput = z.object({ title: z.string(), terms: z.array(z.string()) });
const SUBMIT = definitionOf({
  name: "submit_terms",
  description: "Hands in the words to search for.",
  input: termsInput,
});

/** Asks the model for English search terms. An unusable reply gives an empty translation, not a failure. */
export async function translate(
  { title, description }: Pick<Ticket, "title" | "description">,
  files: readonly string[],
  model: Model,
  send: (conversation: Conversation, turn: Turn) => Promise<Reply>,
): Promise<Translation> {
  const texts = [
    tag("repository", {}, asData(layoutOf(files))),
    tag("ticket", {}, asData(`Title: ${title}\n\n${description}`, MAX_DESCRIPTION)),
  ];
  const { calls, ending } = await send(model.converse(prompt, [SUBMIT]), { results: [], texts });
  const submitted = ending === "finished" ? termsInput.safeParse(calls[0]?.input).data : undefined;
  return { title: submitted?.title ?? "", terms: submitted?.terms.slice(0, MAX_TERMS) ?? [] };
}

/** Lists the source files or folders, to show the model which words the repository uses. */
function layoutOf(files: readonly string[]): string {
  const sources = files.filter(
    (path) => isCode(path) && !isSupporting(path) && !/(^|\/)locales?\//.test(path),
  );
  if (sources.length <= MAX_NAMES) return `Source files: ${sources.join(", ")}`;
  const folders = tally(sources.map(folderOf))
    .slice(0, MAX_NAMES)
    .map(([folder]) => folder || ".");
  return `The largest source folders: ${folders.sort().join(", ")}`;
}

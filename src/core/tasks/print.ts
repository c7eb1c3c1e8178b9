import { bullets, codeBlock, oneLine, paragraphs, prose } from "../markdown/document";
import { codeSpan } from "../markdown/syntax";
import { extensionOf } from "../paths";
import type { Phrases } from "../phrases";
import { SAFEGUARDS, type CodeEdit, type Task } from "./schema";

type Words = Phrases["shaping"]["tasks"];

/** Each step is a tick box, with its code below it and not inside it, so that the code's own indentation is kept. */
export function printTasks(
  tasks: Task[],
  depth: number,
  { shaping: { tasks: words } }: Phrases,
  { first = 1, letter = "G" } = {},
): string {
  return paragraphs(
    ...tasks.map(({ title, goals, tests, edits, command, fails, passes, commit, safeguards = {} }, index) => {
      const step = (text: string, ...blocks: string[]) => paragraphs(`- [ ] ${text}`, ...blocks);
      const run = (outcome: string, output: string) =>
        command.trim() !== "" &&
        output.trim() !== "" &&
        step(`${words.run(codeSpan(command))} ${outcome}`, codeBlock(output, "text"));
      const covers = goals.length > 0 ? ` (${goals.map((goal) => `${letter}${goal}`).join(", ")})` : "";
      return paragraphs(
        `${"#".repeat(depth)} Task ${index + first}: ${prose(oneLine(title))}${covers}`,
        bullets(
          SAFEGUARDS.flatMap((name) =>
            safeguards[name] ? [`${words.safeguards[name]}: ${safeguards[name]}`] : [],
          ),
        ),
        tests.length > 0 &&
          paragraphs(
            step(words.writeTest, ...tests.map((edit) => printEdit(edit, words))),
            run(words.fails, fails),
          ),
        edits.length > 0 && step(words.writeCode, ...edits.map((edit) => printEdit(edit, words))),
        run(words.passes, passes),
        step(words.commit(codeSpan(commit))),
      );
    }),
  );
}

function printEdit({ path, change, find, code }: CodeEdit, words: Words): string {
  const [name, block] = [
    codeSpan(path),
    (text: string) => codeBlock(text, extensionOf(path).replace(/\W/g, "")),
  ];
  if (change === "delete") return words.remove(name);
  if (change === "add") return paragraphs(words.create(name), block(code));
  return find
    ? paragraphs(words.replace(name), block(find), words.replaceWith, block(code))
    : paragraphs(words.append(name), block(code));
}

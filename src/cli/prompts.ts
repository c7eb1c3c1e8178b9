import * as clack from "@clack/prompts";
import { Failure } from "../core/failure";
import type { Question } from "../core/questions";
import { plain } from "./output";

// Standard output is for results alone.
const streams = { output: process.stderr };
const OTHER = "\0other";

export async function confirm(message: string, initialValue = true): Promise<boolean> {
  return unlessCancelled(await clack.confirm({ message, initialValue, ...streams }));
}

export async function choose<Value extends string>(
  message: string,
  choices: Partial<Record<Value, string>>,
): Promise<Value> {
  const options = Object.entries<string | undefined>(choices).map(([value, label]) => ({
    value,
    label: plain(label ?? value),
  }));
  return unlessCancelled(await clack.select({ message, options, ...streams })) as Value;
}

export async function chooseMany(
  message: string,
  choices: (readonly [value: string, label: string])[],
  initialValues: string[],
): Promise<string[]> {
  const options = choices.map(([value, label]) => ({ value, label: plain(label) }));
  return unlessCancelled(
    await clack.multiselect({ message, options, initialValues, required: false, ...streams }),
  );
}

export async function promptText(message: string, initialValue = ""): Promise<string> {
  return unlessCancelled(
    await clack.text({
      message,
      initialValue,
      validate: (text) => (text?.trim() ? undefined : "Write something, or press Ctrl+C."),
      ...streams,
    }),
  );
}

export async function ask(
  { header, question, options, multiSelect }: Question,
  allowsOther: boolean,
  showsHeader: boolean,
): Promise<string[]> {
  const prompt = {
    message: plain(showsHeader ? `${header}\n${question}` : question),
    options: [
      ...options.map(({ label, description, suggested }) => ({
        value: label,
        label: plain(suggested ? `${label} (suggested)` : label),
        hint: plain(description),
      })),
      ...(allowsOther ? [{ value: OTHER, label: "Other" }] : []),
    ],
    ...streams,
  };
  const picked = multiSelect
    ? unlessCancelled(
        await clack.multiselect({
          ...prompt,
          initialValues: options.filter(({ suggested }) => suggested).map(({ label }) => label),
        }),
      )
    : [unlessCancelled(await clack.select(prompt))];
  return [
    ...picked.filter((value) => value !== OTHER),
    ...(picked.includes(OTHER) ? [await promptText("Your answer")] : []),
  ];
}

/** Throws if the user cancelled the prompt with Ctrl+C. */
function unlessCancelled<Value>(answer: Value): Exclude<Value, symbol> {
  if (clack.isCancel(answer)) throw new Failure("cancelled", "Cancelled.");
  return answer as Exclude<Value, symbol>;
}

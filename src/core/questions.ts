import * as z from "zod";

const optionSchema = z.object({
  label: z.string().trim().min(1).describe("One to five words."),
  description: z.string().describe("What picking this would mean, in one sentence."),
  suggested: z.boolean().optional().describe("True only where the code or the ticket supports this option."),
  paths: z.array(z.string()).optional().describe("Files that must change if, and only if, this is picked."),
});

export const questionSchema = z.object({
  header: z.string().trim().min(1).describe("A unique name for the question, of at most 12 characters."),
  question: z.string().trim().min(1),
  multiSelect: z.boolean(),
  options: z.array(optionSchema).min(2).max(4).describe('Most likely first. Do not add "Other".'),
});

export const questionsSchema = z
  .array(questionSchema)
  .min(1)
  .max(4)
  .refine((questions) => new Set(questions.map(({ header }) => header)).size === questions.length, {
    error: "Each question needs its own header.",
  });

/** From a question's header to the labels picked and any free text. */
export const answersSchema = z.record(z.string(), z.array(z.string()));

export type Option = z.infer<typeof optionSchema>;
export type Question = z.infer<typeof questionSchema>;
export type Answers = z.infer<typeof answersSchema>;

/** A question with its outcome. It is `assumed` when the suggestion was taken without asking. */
export interface Decision {
  question: Question;
  picked: Option[];
  freeText: string[];
  assumed: boolean;
}

export function answerTo({ header }: Question, answers: Answers): string[] {
  const key = Object.keys(answers).find((candidate) => isSameWording(candidate, header));
  return (key === undefined ? [] : (answers[key] ?? [])).filter((answer) => answer.trim());
}

function suggestedOptions({ options, multiSelect }: Question): Option[] {
  const suggested = options.filter((option) => option.suggested);
  return suggested.length > 0 && multiSelect ? suggested : [...suggested, ...options].slice(0, 1);
}

export function decide(question: Question, answers: Answers): Decision {
  const given = answerTo(question, answers);
  if (given.length === 0) {
    return { question, picked: suggestedOptions(question), freeText: [], assumed: true };
  }
  return {
    question,
    picked: question.options.filter(({ label }) => given.some((answer) => isSameWording(answer, label))),
    freeText: given.filter((answer) => !question.options.some(({ label }) => isSameWording(answer, label))),
    assumed: false,
  };
}

export function answerText({ picked, freeText }: Decision): string {
  return [...picked.map(({ label }) => label), ...freeText].join("; ");
}

function isSameWording(left: string, right: string): boolean {
  return left.trim().normalize().toLowerCase() === right.trim().normalize().toLowerCase();
}

import * as z from "zod";
import { Failure } from "../../core/failure";
import { questionsSchema } from "../../core/questions";
import type { Asked, Questioning } from "../author";
import type { ModelTask } from "../task";
import { NO_MORE_QUESTIONS } from "../turns";
import { defineTool, type Tool } from "./tool";

export const ASK_QUESTIONS = "ask_questions";

const singleRoundInput = z.object({ questions: questionsSchema });
const multiRoundInput = z.object({
  understanding: z.string().trim().min(1).describe("The request as you now understand it, in one sentence."),
  questions: questionsSchema,
});

type Limits = Pick<ModelTask<unknown>, "questionRounds" | "minQuestions">;

export function hasRoundsLeft({ questionRounds }: Limits, { mayAsk, roundsAsked }: Questioning): boolean {
  return mayAsk && roundsAsked < questionRounds;
}

/** Only validates and returns the questions. They end the model's turn, and the answers start the next. */
export function askQuestionsTool(
  limits: Limits,
  questioning: Questioning,
  hasSubmitted: () => boolean,
): Tool<unknown, Asked> {
  const { questionRounds, minQuestions = 1 } = limits;
  const times = questionRounds === 1 ? "once" : `up to ${questionRounds} times`;
  return defineTool<Asked, Asked>({
    name: ASK_QUESTIONS,
    description: `Asks the user one to four questions and waits for the answers. Works ${times}.`,
    input: questionRounds > 1 ? multiRoundInput : singleRoundInput,
    run(asked) {
      if (!hasRoundsLeft(limits, questioning) || hasSubmitted()) {
        throw new Failure("usage", `${NO_MORE_QUESTIONS} Decide, and note the assumption.`);
      }
      if (questioning.roundsAsked === 0 && asked.questions.length < minQuestions) {
        throw new Failure("usage", `Ask ${minQuestions} questions or more.`);
      }
      return Promise.resolve(asked);
    },
  });
}

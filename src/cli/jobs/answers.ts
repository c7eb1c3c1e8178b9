import type { Session } from "../../app/control";
import { answerText, answerTo, decide, type Answers } from "../../core/questions";
import type { Context } from "../context";
import { inform, warn } from "../output";
import { ask } from "../prompts";

/** Answers each question from `given`, or else by asking in a terminal, or else with its suggestion. */
export async function answerAll(run: Session, { isInteractive }: Context, given: Answers): Promise<void> {
  const asked = new Set<string>();
  while (!run.state.failure && run.state.questions.length > 0) {
    const { questions, stage, understanding } = run.state;
    if (understanding) {
      inform(understanding.includes("\n") ? understanding : `Understood as: ${understanding}`);
    }
    let { answers } = run.state;
    for (const question of questions) {
      asked.add(question.header.normalize().toLowerCase());
      const known =
        [given, answers].map((source) => answerTo(question, source)).find(({ length }) => length > 0) ?? [];
      answers = {
        ...answers,
        [question.header]:
          known.length > 0 || !isInteractive
            ? known
            : await ask(question, stage === "ask", run.state.board !== null),
      };
      await run.dispatch({ type: "fillIn", answers });
    }
    for (const decision of questions
      .map((question) => decide(question, answers))
      .filter(({ assumed }) => assumed)) {
      inform(
        `${decision.question.header}: ${decision.question.question}\n  Assumed: ${answerText(decision)}`,
      );
    }
    await run.dispatch({ type: "answer", answers });
  }
  const unused = Object.keys(given).filter((header) => !asked.has(header.normalize().toLowerCase()));
  if (unused.length > 0 && asked.size > 0) {
    warn(`No question had the header ${unused.join(", ")}. The headers were: ${[...asked].join(", ")}.`);
  }
}

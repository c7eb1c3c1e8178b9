import type { ListSection } from "../../core/markdown/splice";
import { itemsIn, wordsOfItem } from "../../core/markdown/splice";
import { ALL_PHRASES } from "../../core/phrases";

/** The sections of a description that our jobs add to. */
export const LISTS = {
  criteria: {
    title: "Acceptance Criteria",
    names:
      /^\P{L}*(acceptance( criteria)?|AC|definition of done|done when|(인수|완료|수용) ?(조건|기준))\P{L}*$/iu,
  },
  edgeCases: {
    title: "Edge Cases",
    names: /^\P{L}*((edge|corner)[- ]cases?|(엣지|에지) ?케이스|예외 ?(상황|케이스))\P{L}*$/iu,
  },
  questions: { title: "Open Questions", names: /^\P{L}*(open questions?|(열린|미결) ?(질문|사항))\P{L}*$/iu },
  documents: { title: "Documents", names: /^\P{L}*documents\P{L}*$/iu },
  spec: { title: "Spec", names: /^\P{L}*(spec|명세)\P{L}*$/iu },
  decisions: { title: "Key Decisions", names: /^\P{L}*(key decisions?|주요 ?결정( ?사항)?)\P{L}*$/iu },
  forDev: { title: "For Dev", names: /^\P{L}*for dev\P{L}*$/iu },
  forQa: { title: "For QA", names: /^\P{L}*for QA\P{L}*$/iu },
} satisfies Record<string, ListSection>;

/** The text of each list item in the given sections. */
export function listedIn(text: string, ...sections: ListSection[]): string[] {
  return sections.flatMap((section) => itemsIn(text, section).map((item) => wordsOfItem(item, text)));
}

/** The unanswered questions. A question that is struck through has been answered. */
export function openQuestionsIn(text: string): string[] {
  return listedIn(text, LISTS.questions).filter((question) => !question.startsWith("~~"));
}

/** The open questions and unconfirmed assumptions. Read from the text, which the user may have edited. */
export function blockersIn(text: string): string[] {
  const unconfirmed = listedIn(text, LISTS.criteria, LISTS.edgeCases).filter((line) =>
    ALL_PHRASES.some(({ shaping }) => line.includes(`(${shaping.assumed})`)),
  );
  return [...openQuestionsIn(text), ...unconfirmed.map((line) => `Confirm: ${line}`)];
}

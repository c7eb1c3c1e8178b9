import type { ListSection } from "../core/markdown/splice";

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

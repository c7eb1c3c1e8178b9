import { squeezed } from "../../core/spelling";
import type { State, Team } from "../../core/ticket";

const state = (name: string, type: string): State => ({ id: name, name, type, position: 0 });

export const BACKLOG = state("Backlog", "backlog");
export const TODO = state("Todo", "unstarted");
export const IN_PROGRESS = state("In Progress", "started");
export const DONE = state("Done", "completed");
export const CANCELED = state("Canceled", "canceled");

export const LOCAL_TEAM: Team = {
  id: "local",
  key: "",
  states: [BACKLOG, TODO, IN_PROGRESS, DONE, CANCELED],
  estimateScale: [1, 2, 3, 5, 8, 13].map((value) => ({ value, label: String(value) })),
};

/** Other words for each of our states, squeezed. */
const SYNONYMS: [State, string][] = [
  [BACKLOG, "backlog open opened new draft 백로그"],
  [TODO, "todo pending notstarted unstarted 할일"],
  [IN_PROGRESS, "inprogress doing started active ongoing wip 진행 진행중"],
  [DONE, "done closed complete completed finished fixed resolved 완료"],
  [CANCELED, "canceled cancelled scrapped abandoned dropped 취소 취소됨"],
];

/** Stages that count as one of our states, but say more, and so keep their own names. */
const STAGES: [State, string][] = [
  [BACKLOG, "triage needstriage inbox idea proposed"],
  [
    TODO,
    "ready planned next nextup upnext selected reopened blocked onhold paused waiting deferred someday 보류",
  ],
  [
    IN_PROGRESS,
    "review inreview codereview needsreview testing intesting needstesting qa inqa 검토중 리뷰중",
  ],
  [DONE, "shipped released merged deployed implemented verified archived"],
  [CANCELED, "wontfix wontdo notplanned duplicate rejected invalid obsolete superseded"],
];

const byWord = (table: [State, string][]) =>
  new Map(table.flatMap(([known, words]) => words.split(" ").map((word) => [word, known] as const)));
const [synonyms, stages] = [byWord(SYNONYMS), byWord(STAGES)];

/** In any case and spacing. Undefined for a word whose meaning we do not know. */
export function stateNamed(name: string): State | undefined {
  const word = squeezed(name);
  const stage = stages.get(word);
  return stage ? { ...stage, name } : synonyms.get(word);
}

/** Whether this is a state's own name, and not another tracker's word for it. */
export function isOurName(name: string): boolean {
  const word = squeezed(name).replace("cancelled", "canceled");
  return LOCAL_TEAM.states.some(({ id }) => squeezed(id) === word);
}

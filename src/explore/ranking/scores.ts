import { addTo, type Search, type Signal } from "./search";
import { layer, recent, similarCommits } from "./signals/commits";
import { messages, quotes } from "./signals/messages";
import { definitions, named } from "./signals/names";
import { companions, tests, used } from "./signals/neighbours";
import { routes } from "./signals/routes";
import { content, passage, path } from "./signals/words";
import { WEIGHTS, type SignalName } from "./weights";

/** In the order in which they run. Each is given the scores so far. */
const SIGNALS: Record<SignalName, (search: Search, scores: Float32Array) => Signal> = {
  named,
  definitions,
  content,
  passage,
  path,
  routes,
  quotes,
  messages,
  similarCommits,
  recent,
  layer,
  tests,
  companions,
  used,
};

export interface Scores {
  /** By the file's id: the weighted sum of the signals, times the factor for its role. */
  scores: Float32Array;
  signals: (Signal & { name: SignalName })[];
}

export function scoresOf(search: Search): Scores {
  const scores = new Float32Array(search.roleFactors.length);
  const signals = (Object.keys(SIGNALS) as SignalName[]).map((name) => {
    const { values, reasons } = SIGNALS[name](search, scores);
    const weight = WEIGHTS[name];
    for (let id = 0; id < scores.length; id++) {
      if (values[id]) addTo(scores, id, weight * (values[id] ?? 0) * (search.roleFactors[id] ?? 0));
    }
    return { name, values, reasons };
  });
  return { scores, signals };
}

/** Each signal's weight. docs/performance.md shows what each contributes, and how the weights were fitted. */
export const WEIGHTS = {
  named: 0.65,
  definitions: 0.5,
  content: 1.05,
  passage: 1.35,
  path: 0.65,
  routes: 4,
  quotes: 4,
  messages: 4,
  similarCommits: 0.65,
  recent: 0.45,
  layer: 0.45,
  tests: 0.35,
  companions: 1.4,
  used: 1,
};

export type SignalName = keyof typeof WEIGHTS;

/** Each signal's weight. docs/performance.md shows what each contributes, and how the weights were fitted. */
export const WEIGHTS = {
  named: 0.5,
  messages: 3,
  definitions: 0.75,
  content: 1.05,
  passage: 1.25,
  path: 0.65,
  similarCommits: 0.8,
  tests: 0.65,
};

export type SignalName = keyof typeof WEIGHTS;

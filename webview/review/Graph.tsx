import { t } from "@vscode/l10n";
import type { GraphNode } from "../../src/core/graph";

const ROW = 46;
const LANE = 16;
const GAP = 6;

/** A box starts to the right of every arrow that reaches or passes it, so that none crosses a box. */
export function Graph({ name, nodes }: { name: string; nodes: GraphNode[] }) {
  const leftOf = nodes.reduce<number[]>((lefts, _, index) => {
    const passing = lefts.filter((_, other) => nodes.slice(index).some(({ after }) => after.includes(other)));
    return [...lefts, passing.length > 0 ? Math.max(...passing) + 1.5 * LANE : 0];
  }, []);
  const edges = nodes.flatMap(({ after }, to) =>
    after.map((from) => {
      const [x, y] = [(leftOf[from] ?? 0) + LANE / 2, to * ROW + (ROW - GAP) / 2];
      return `M${x} ${from * ROW + ROW - GAP}V${y - 5}q0 5 5 5H${leftOf[to] ?? 0}m-5 -4l5 4l-5 4`;
    }),
  );
  return (
    <section aria-label={name}>
      <h2>{name}</h2>
      <div className="graph">
        <svg aria-hidden>
          {edges.map((path) => (
            <path key={path} d={path} />
          ))}
        </svg>
        <ol className="nodes">
          {nodes.map(({ title, note, after }, index) => (
            <li
              key={index}
              title={title}
              style={{ marginLeft: leftOf[index], height: ROW - GAP, marginBottom: GAP }}
            >
              <span>
                {index + 1}. {title}
              </span>
              <span className="muted">
                {[
                  note,
                  after.length > 0
                    ? t`after ${after.map((other) => other + 1).join(", ")}`
                    : t`can start now`,
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </span>
            </li>
          ))}
        </ol>
      </div>
    </section>
  );
}

import { diffLines } from "diff";
import { useMemo } from "react";

interface DiffProps {
  label: string;
  before: string;
  after: string;
}

export function Diff({ label, before, after }: DiffProps) {
  const parts = useMemo(() => diffLines(before && `${before}\n`, after && `${after}\n`), [before, after]);
  return (
    <figure className="diff">
      <figcaption>{label}</figcaption>
      {parts.flatMap(({ added, removed, value }, part) => {
        const Line = added ? "ins" : removed ? "del" : "span";
        return value
          .replace(/\n$/, "")
          .split("\n")
          .map((line, index) => <Line key={`${part}.${index}`}>{line}</Line>);
      })}
    </figure>
  );
}

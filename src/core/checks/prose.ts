import { t } from "@vscode/l10n";
import { splitProse } from "../markdown/prose";
import { problem, type Finding } from "./finding";

export interface Passage {
  /** Where the text is, such as "Step 2". */
  place: string;
  text: string;
}

const PLACEHOLDERS = [
  /\b(TBD|TBC)\b|(^|[.:]\s*)(TODO|FIXME)\s*(:|\.?$)/,
  /\b(to be (determined|decided|defined)|as (needed|appropriate|necessary))\b/i,
  /\b(similar to|same as( in)?) step \d+/i,
  /\bhandle (all |any |the )?(other )?edge cases(?!:)/i,
  /\b(add|with) (appropriate|proper) (error handling|validation|tests)/i,
  /추후 ?(결정|확정|정의)|(?<![가-힣])미정(?![가-힣])|필요에 따라|필요 ?시(?![가-힣])|적절히 (처리|수정|구현)/,
  /\d+ ?(번|단계)[와과] (유사|비슷|동일)|단계 ?\d+[와과] (유사|비슷|동일)|(엣지|에지) ?케이스(를|들을)? 처리/,
];

/** Finds placeholders such as "TBD", and a literal `\n` that would show as text. Code is not checked. */
export function checkProse({ place, text }: Passage): Finding[] {
  const { words } = splitProse(text);
  const findings = PLACEHOLDERS.flatMap((pattern) => pattern.exec(words)?.[0] ?? []).map((placeholder) =>
    problem("placeholder", t`${place} says "${placeholder}". Say exactly what is meant instead.`),
  );
  if (words.includes("\\n")) {
    findings.push(
      problem(
        "literal-newline",
        t`${place} has a literal \\n outside code. Use a real line break, or put it in backticks.`,
      ),
    );
  }
  return findings;
}

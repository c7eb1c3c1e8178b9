import { isMigration, isSchema, isTest } from "../file-roles";
import type { Phrases } from "../phrases";
import { type Tests } from "../plan/schema";
import { touchedFiles, type FileStep } from "../plan/touched-files";

export type Tier = "S" | "M" | "L";

export interface Scope {
  steps: readonly FileStep[];
  schemaChange?: boolean;
  newModule?: boolean;
}

export interface Size {
  tier: Tier;
  /** The position on a team's scale, from 0 to 4: on Fibonacci's, 1, 2, 3, 5 and 8. */
  rank: number;
  files: number;
  causes: ("newTestFile" | "schemaChange" | "newModule")[];
}

export const TESTS_FOR_TIER: Record<Tier, Tests["types"]> = {
  S: ["unit"],
  M: ["unit", "integration"],
  L: ["unit", "integration", "e2e"],
};

export function sizeOf({ steps, schemaChange, newModule = false }: Scope): Size {
  const files = touchedFiles(steps);
  const facts = {
    newTestFile: files.some(({ path, change }) => change === "add" && isTest(path)),
    schemaChange:
      schemaChange === true ||
      // A plan may say that its edit of a schema's file, such as of a generator there, changes no schema.
      files.some(
        ({ path, change }) =>
          (isSchema(path) && schemaChange !== false) || (change === "add" && isMigration(path)),
      ),
    newModule,
  };
  const causes = (["newTestFile", "schemaChange", "newModule"] as const).filter((cause) => facts[cause]);
  const size = (tier: Tier, rank: number) => ({ tier, rank, files: files.length, causes });

  if (facts.schemaChange && facts.newModule) return size("L", 4);
  if (facts.schemaChange || facts.newModule || files.length >= 6) return size("L", 3);
  if (facts.newTestFile || files.length >= 3) return size("M", 2);
  return size("S", files.length === 2 || files.some(({ path }) => isTest(path)) ? 1 : 0);
}

export function explainSize({ tier, files, causes }: Size, { reasons }: Phrases): string {
  return reasons.tier(tier, [reasons.files(files), ...causes.map((cause) => reasons[cause])].join(", "));
}

import { t } from "@vscode/l10n";
import { isMigration, isSchema, isSupporting } from "../file-roles";
import { parsePackage } from "../manifest";
import { nameOf, stemOf } from "../paths";
import type { Plan, Step } from "../plan/schema";
import { newPaths, touchedFiles, touchedPaths } from "../plan/touched-files";
import type { RepositoryFacts } from "./facts";
import { problem, problemIfSure, type Finding } from "./finding";

/** What shows that a source file defines tables. */
const DEFINES_TABLES = Object.values({
  Django: /\bmodels\.Model\b/,
  SQLAlchemy: /__tablename__/,
  Drizzle: /\b(pg|mysql|sqlite)Table\(/,
  "TypeORM, JPA and Sequelize": /@(Entity|Table|Column)\b|\bsequelize\.define\(/,
  "EF Core": /\bDbSet</,
  Ecto: /\buse Ecto\.Schema/,
  Ent: /\bent\.Schema\b/,
  Laravel: /\bextends Model\b/,
  Rails: /< ApplicationRecord\b/,
  SQL: /\bCREATE TABLE\b/,
});
const CHANGES_COLUMNS =
  /\b(add|drop|remove|rename|create|give)\b[^.]{0,80}\b(columns?|tables?|index|foreign key|(unique|check) constraint)\b|\bnew (`[^`]*` )?(column|table)\b|\bmodels\.\w+(Field|Key)\b|\b(mapped_column|Column)\(|@Column\b|(컬럼|칼럼|테이블|인덱스)\S* ?(추가|삭제|변경)/i;
const CHANGES_FIELDS =
  /\b(add|drop|remove|rename)\b[^.]{0,60}\b(fields?|property\b.*\bentity)\b|필드\S* ?(추가|삭제)/i;
const LEAVES_TABLES =
  /\b(generator|datasource|previewFeatures|binaryTargets|typo|no migration|(a|the|its) comment(?! (model|table)))\b/;
/** These write the migration, under a name that the plan cannot know. */
const GENERATES_MIGRATION =
  /makemigrations|migrate[ :-](dev|diff|create|make|new|generate)|(generate|g|create|make|new)[ :-]migration|migrations?[ :-](add|generate|create|new)|alembic revision|drizzle-kit generate|gen\.migration|(generate|create)s? (the|a|its) (\w+ )?migration|마이그레이션\S* ?생성/i;
/** A run of digits and separators, as in `16_`, `V1_2__` and `2024-01-05-12.30_`. */
const VERSION = /^(?:[Vm]|Version)?(\d+(?:[._-]\d+)*)(?=[._-]|$)/;
/** A longer number is a date, which two migrations may share. */
const MAX_SERIAL_DIGITS = 6;

export async function checkMigrations(plan: Plan, repository: RepositoryFacts): Promise<Finding[]> {
  const existing = repository.files.filter((path) => isMigration(path) && !isSupporting(path));
  if (existing.length === 0) return [];
  return [...(await missingMigration(plan, existing, repository)), ...takenNumbers(plan.steps, existing)];
}

async function missingMigration(
  { steps, notes, schemaChange }: Plan,
  existing: string[],
  repository: RepositoryFacts,
): Promise<Finding[]> {
  const hasMigration =
    newPaths(steps).some((path) => isMigration(path) || /(^|\/)migrations?\//i.test(path)) ||
    (await generatesMigration(steps, repository));
  if (hasMigration) return [];
  const isExplained =
    schemaChange === false ||
    touchedPaths(steps).some(isMigration) ||
    notes.some((note) => /migrat|마이그레이션/i.test(note));
  const advice = t`but no step adds a migration. The repository has them, such as \`${existing.at(-1) ?? ""}\`.`;
  const findings: Finding[] = [];
  for (const [index, step] of steps.entries()) {
    const verdict = await changesSchema(step, repository);
    if (!verdict) continue;
    const isSure = schemaChange === true || (verdict === "sure" && !isExplained);
    const message = t`Step ${index + 1} changes the schema in \`${step.path}\`, ${advice}`;
    findings.push(problemIfSure(isSure, "missing-migration", message, step.path));
  }
  if (findings.length > 0 || !schemaChange) return findings.slice(0, 1);
  return [problemIfSure(!isExplained, "missing-migration", t`The plan changes a schema, ${advice}`)];
}

/** By a command in a step's prose, or by a script that it names. */
async function generatesMigration(steps: Step[], repository: RepositoryFacts): Promise<boolean> {
  const prose = steps.map(({ detail }) => detail).join("\n");
  const words = new Set(prose.split(/[\s`]+/));
  const manifests = repository.files.filter((path) => nameOf(path) === "package.json");
  const scripts = (await Promise.all(manifests.map((path) => repository.read(path)))).flatMap((text) => [
    ...parsePackage(text).scripts,
  ]);
  return [prose, ...scripts.flatMap(([name, body]) => (words.has(name) ? body : []))].some((text) =>
    GENERATES_MIGRATION.test(text),
  );
}

async function changesSchema(
  { path, change, detail }: Step,
  repository: RepositoryFacts,
): Promise<"sure" | "likely" | undefined> {
  if (change === "move" || isSupporting(path) || isMigration(path)) return undefined;
  if (isSchema(path)) {
    if (LEAVES_TABLES.test(detail)) return CHANGES_COLUMNS.test(detail) ? "likely" : undefined;
    return change === "modify" ? "sure" : "likely";
  }
  const isAboutColumns = CHANGES_COLUMNS.test(detail);
  if (!isAboutColumns && !CHANGES_FIELDS.test(detail)) return undefined;
  // An entity of EF Core is a plain class.
  const isEntity = path.endsWith(".cs") && /\bentity\b/i.test(detail);
  const text = `${(await repository.read(path)) ?? ""}\n${detail}`;
  if (!isEntity && !DEFINES_TABLES.some((sign) => sign.test(text))) return undefined;
  return isAboutColumns && /`[^`]*(Field|Key|[cC]olumn)\b[^`]*`|\bcolumn\b/.test(detail) ? "sure" : "likely";
}

function takenNumbers(steps: Step[], existing: string[]): Finding[] {
  const gone = new Set(
    touchedFiles(steps).flatMap(({ path, change }) => (change === "delete" || change === "move" ? path : [])),
  );
  const taken = existing.filter((path) => !gone.has(path)).flatMap(numbered);
  return newPaths(steps)
    .filter(isMigration)
    .flatMap(numbered)
    .flatMap((added) => {
      const siblings = taken.filter(({ folder }) => folder === added.folder);
      taken.push(added);
      // A migration may have several files, such as its `.up.sql` and `.down.sql`.
      const rival = siblings.find(({ number, name }) => number === added.number && name !== added.name);
      const isSerial = new RegExp(String.raw`^\d{1,${MAX_SERIAL_DIGITS}}$`).test(added.number);
      const areShared =
        new Set(siblings.map(({ number }) => number)).size < new Set(siblings.map(({ name }) => name)).size;
      if (!rival || (!isSerial && areShared)) return [];
      const last = Math.max(...siblings.map(({ number }) => Number(number)).filter(Number.isFinite));
      const hint = isSerial ? t` The next free one is ${last + 1}.` : "";
      const message = t`The migration \`${added.path}\` takes the number of \`${rival.path}\`.${hint}`;
      return [problem("migration-number", message, added.path)];
    });
}

/** A migration is the last file or folder on its path that starts with a number. */
function numbered(path: string): { path: string; folder: string; name: string; number: string }[] {
  const segments = path.split("/");
  const index = segments.findLastIndex((segment) => VERSION.test(segment));
  const segment = segments[index] ?? "";
  const number = VERSION.exec(segment)?.[1]?.replace(/(?<!\d)0+(?=\d)/g, "");
  if (number === undefined) return [];
  const name = stemOf(segment.replace(VERSION, `${number.replaceAll(".", "_")}_`)).replace(
    /[._-](up|down|rollback)$/,
    "",
  );
  return [{ path, folder: segments.slice(0, index).join("/"), name, number }];
}

import { unique } from "../core/collections";
import { holdsTestCases, isMigration, isProse, isSchema, isSupporting } from "../core/file-roles";
import { sizeOf, type Tier } from "../core/metadata/tier";
import { folderOf, nameOf } from "../core/paths";
import type { FileIndex } from "./code-index/file-index";
import type { Companion, History } from "./code-index/history";
import { indexedFilesOf } from "./code-index/indexed-files";
import { guidesFor, overviewOf, styleOf } from "./conventions";
import { scanDefinitions } from "./definitions/scan";
import type { Boundaries, Evidence, EvidenceRequest, ReadFile } from "./evidence";
import type { OpenedFile } from "./excerpt";
import type { ImportGraph } from "./import-graph";
import { queryOf } from "./ranking/query";
import { unranked, type RankedFile } from "./ranking/ranked-file";
import { referencesOf } from "./references";
import { testsOf } from "./related-tests";
import type { Repository } from "./repository";
import { provisionalScope } from "./scope";
import { testSetupFor } from "./test-runners";
import { usagesOf } from "./usages";

const FILES_TO_READ: Record<Tier, number> = { S: 3, M: 5, L: 8 };
const TESTS_TO_READ: Record<Tier, number> = { S: 2, M: 3, L: 4 };
const COMMITS_TO_READ = 20;
/** Two files count as changing together if one is in at least this share of the other's commits. */
const MIN_CO_CHANGE_SHARE = 0.25;
const MAX_COMPANIONS = 4;

/** Reads the best-ranked files and their context. The larger the estimated tier, the more is read. */
export async function collectEvidence(
  { ticket, ranking, contextFolders }: EvidenceRequest,
  repository: Repository,
  index: FileIndex,
  history: History,
): Promise<Evidence> {
  const scope = provisionalScope(ticket, ranking, repository.files);
  const { tier } = sizeOf(scope);
  const inScope = ranking.filter(({ path }) => scope.steps.some((step) => step.path === path));
  const best = unique([...inScope, ...ranking.filter(({ path }) => !isSupporting(path))]);
  const indexed = indexedFilesOf(index);
  const files = await readWithNeighbours(
    best.slice(0, Math.max(FILES_TO_READ[tier], inScope.length)),
    ranking,
    repository,
    indexed.graph,
    history,
  );
  const paths = files.map(({ path }) => path);

  const others = ranking.filter(({ path }) => !paths.includes(path));
  const testPaths = unique([
    ...(files[0]?.tests.slice(0, 1) ?? []),
    ...others
      .map(({ path }) => path)
      .filter(holdsTestCases)
      .slice(0, TESTS_TO_READ[tier] - 1),
    ...files.flatMap(({ tests }) => tests),
  ]).filter((path) => !paths.includes(path));
  const names = unique(files[0]?.definitions.map(({ name }) => name) ?? []);
  const [overview, tests, runnersUp, usages, setups, guides, commits, boundaries] = await Promise.all([
    overviewOf(repository),
    readRanked(testPaths.slice(0, TESTS_TO_READ[tier]), ranking, repository),
    readRanked(pathsToSkim(others), ranking, repository),
    usagesOf(names, paths, indexed),
    Promise.all((paths.length > 0 ? paths : [""]).map((path) => testSetupFor(path, repository))),
    guidesFor(
      paths,
      contextFolders,
      ranking.map(({ path }) => path),
      repository,
    ),
    tier === "S" ? [] : repository.git.commitsOn(paths, COMMITS_TO_READ, repository.signal),
    tier === "L" ? boundariesOf(repository) : undefined,
  ]);
  const testSetups = [
    ...new Map(setups.flatMap((setup) => (setup ? [[setup.command, setup] as const] : []))).values(),
  ];
  return {
    overview,
    ranking,
    scope,
    tier,
    files,
    tests,
    runnersUp,
    usages,
    references: referencesOf(files, queryOf(ticket).text, index),
    testSetups,
    style: styleOf(files, repository),
    guides,
    commits,
    boundaries,
  };
}

function pathsToSkim(others: RankedFile[]): string[] {
  const sources = others.filter(({ path }) => !isSupporting(path));
  const defining = sources
    .slice(0, 20)
    .filter(({ reasons }) => reasons.some(({ kind }) => kind === "defines"));
  const docs = others.filter(
    ({ path }) =>
      isProse(path) && !/(^|\/)((change(s|log)?|contributing|agents|claude)[./-]|releases?\/)/i.test(path),
  );
  return unique([...sources.slice(0, 4), ...defining.slice(0, 2), ...docs.slice(0, 1)]).map(
    ({ path }) => path,
  );
}

async function readWithNeighbours(
  best: RankedFile[],
  ranking: RankedFile[],
  repository: Repository,
  graph: ImportGraph,
  history: History,
): Promise<ReadFile[]> {
  const paths = best.map(({ path }) => path);
  const parse = async (file: OpenedFile) => ({ ...file, outline: await repository.definitionsIn(file.path) });
  const [files, importersOf] = await Promise.all([
    Promise.all((await readRanked(paths, ranking, repository)).map(parse)),
    graph.importersOf(paths),
  ]);
  const top = Math.max(Number.MIN_VALUE, ...ranking.map(({ score }) => score));
  const scores = new Map(ranking.map(({ path, score }) => [path, score / top]));
  return files.map((file) => {
    const importers = importersOf.get(file.path) ?? [];
    return {
      ...file,
      imports: graph.importsOf(file.path, file.text),
      importers: importers.filter((path) => !isSupporting(path)),
      tests: testsOf(file.path, importers, scores, repository, file.text),
      companions: history
        .companionsOf(file.path)
        .filter((companion) => changesTogetherOften(companion) && repository.has(companion.path))
        .slice(0, MAX_COMPANIONS),
    };
  });
}

function changesTogetherOften({ together, of }: Companion): boolean {
  return together > 1 && together >= of * MIN_CO_CHANGE_SHARE;
}

/** The scanner's outline is enough for a file of which little is quoted. */
async function readRanked(
  paths: string[],
  ranking: RankedFile[],
  repository: Repository,
): Promise<OpenedFile[]> {
  const files = paths.map(async (path) => {
    const text = (await repository.read(path)) ?? "";
    const ranked = ranking.find((file) => file.path === path) ?? unranked(path);
    return { ...ranked, text, outline: scanDefinitions(path, text) };
  });
  return Promise.all(files);
}

async function boundariesOf({ files, git }: Repository): Promise<Boundaries> {
  const isManifest = (path: string) =>
    /^(package\.json|pyproject\.toml|go\.mod|Cargo\.toml|pom\.xml)$/.test(nameOf(path));
  return {
    schemas: files.filter(isSchema).slice(0, 5),
    migrations: files.filter(isMigration).slice(-5),
    packages: files
      .filter((path) => isManifest(path) && !isSupporting(path))
      .slice(0, 20)
      .map((path) => folderOf(path) || "."),
    latestTag: await git.latestTag(),
  };
}

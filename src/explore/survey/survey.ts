// What can be measured of a whole repository's architecture, in one reading of its source.

import { tally, unique } from "../../core/collections";
import {
  holdsTestCases,
  isCode,
  isMigration,
  isSchema,
  isSupporting,
  languageOf,
} from "../../core/file-roles";
import { folderOf, nameOf } from "../../core/paths";
import { partsOfWord } from "../../core/terms";
import { roleOf } from "../code-index/file-kinds";
import { GUIDES, styleOf } from "../conventions";
import type { Document, TestSetup } from "../evidence";
import { ImportGraph } from "../import-graph";
import type { Repository } from "../repository";
import { testSetupFor } from "../test-runners";
import { componentsOf, type Component } from "./components";
import { selfDescriptionOf } from "./self-description";

export const SENSITIVE_AREAS = ["auth", "payments", "data", "commands", "sql"] as const;

type Area = (typeof SENSITIVE_AREAS)[number];

export interface Part extends Component {
  description: string | undefined;
  /** Those that the other parts import most, or else the largest. */
  keyFiles: string[];
  /** The parts that it imports, by position, with how many of its files do. Most first. */
  imports: [part: number, files: number][];
}

export interface Survey {
  description: string | undefined;
  fileCount: number;
  languages: string[];
  parts: Part[];
  sensitive: Record<Area, string[]>;
  testSetups: TestSetup[];
  testFolders: string[];
  style: string[];
  tools: string[];
  guides: string[];
}

const SENSITIVE_PATH_WORDS = {
  auth: /\b(o?auth(n|z|entication|orization|orisation)?|login|passwords?|credentials?|crypto|secrets?|permissions?|csrf|xsrf|jwt|signing|security)\b/,
  payments: /\b(payments?|billing|invoices?|stripe|paypal|refunds?)\b/,
};
const SENSITIVE_CODE = {
  commands:
    /(from |require\()["'](node:)?child_process|^\s*(import|from) subprocess\b|^\s*(import )?"os\/exec"|\bProcessBuilder\(|\bCommand::new\(/m,
  sql: /["'`]\s*(SELECT .+ FROM|INSERT INTO|UPDATE \S+ SET|DELETE FROM) /,
};
const TOOLS =
  /^(\.editorconfig|\.?eslint(rc|\.config)\b.*|\.prettierrc.*|biome\.json|\.?ruff\.toml|\.flake8|\.pylintrc|\.?rustfmt\.toml|\.golangci\..+|\.rubocop\.yml|\.clang-format|\.pre-commit-config\.yaml)$/;
/** Files that belong to no part: tool configuration at the root, and hidden files and folders. */
const EXCLUDED_PATH = /^[^/]*(\.conf(ig)?\.\w+|^(Gruntfile|gulpfile)\.\w+|^setup\.py)$|(^|\/)\./;
const STYLE_SAMPLE = 40;

export async function surveyOf(repository: Repository): Promise<Survey> {
  const candidates = repository.files.filter(
    (path) => isCode(path) && !isSupporting(path) && !EXCLUDED_PATH.test(path),
  );
  const graph = new ImportGraph(repository);
  await graph.prepare(candidates);
  const files = new Map<string, { imports: string[]; size: number }>();
  const sensitive: Survey["sensitive"] = {
    auth: [],
    payments: [],
    data: repository.files.filter((path) => !isSupporting(path) && (isSchema(path) || isMigration(path))),
    commands: [],
    sql: [],
  };
  const sample: Document[] = [];
  for await (const file of repository.readEach(candidates)) {
    const { path, text } = file;
    // Empty and generated files would pass for a large part.
    if (!text.trim() || roleOf(path, text, text.split("\n").length) !== "source") continue;
    files.set(path, { imports: graph.importsOf(path, text), size: text.length });
    const words = partsOfWord(path).join(" ").toLowerCase();
    for (const area of ["auth", "payments"] as const) {
      if (SENSITIVE_PATH_WORDS[area].test(words)) sensitive[area].push(path);
    }
    for (const area of ["commands", "sql"] as const) {
      if (SENSITIVE_CODE[area].test(text)) sensitive[area].push(path);
    }
    if (files.size % Math.ceil(candidates.length / STYLE_SAMPLE) === 0) sample.push(file);
  }

  const components = componentsOf([...files.keys()]);
  const partIndexByPath = new Map(
    components.flatMap((component, index) => component.files.map((path) => [path, index] as const)),
  );
  const importsFromOtherParts = (path: string) =>
    (files.get(path)?.imports ?? []).filter(
      (other) => partIndexByPath.has(other) && partIndexByPath.get(other) !== partIndexByPath.get(path),
    );
  const uses = new Map(tally([...files.keys()].flatMap(importsFromOtherParts)));
  const weightOf = (path: string) => (uses.get(path) ?? 0) * 1e7 + (files.get(path)?.size ?? 0);
  const parts = await Promise.all(
    components.map(async (component): Promise<Part> => ({
      ...component,
      description: /.\/\*?$/.test(component.name)
        ? await selfDescriptionOf(component.name.replace(/\*$/, ""), repository)
        : undefined,
      keyFiles: component.files.toSorted((left, right) => weightOf(right) - weightOf(left)).slice(0, 3),
      imports: tally(
        component.files.flatMap((path) =>
          unique(importsFromOtherParts(path).flatMap((other) => partIndexByPath.get(other) ?? [])),
        ),
      ),
    })),
  );
  const languages = tally([...files.keys()].flatMap((path) => languageOf(path) ?? []));
  const largest = parts.toSorted((left, right) => right.files.length - left.files.length).slice(0, 3);
  const setups = await Promise.all(
    largest.map(({ keyFiles: [path = ""] }) => testSetupFor(path, repository)),
  );
  return {
    description: await selfDescriptionOf("", repository),
    fileCount: files.size,
    languages: languages.filter(([, count]) => count >= files.size / 20).map(([language]) => language),
    parts,
    sensitive,
    testSetups: [
      ...new Map(setups.flatMap((setup) => (setup ? [[setup.command, setup] as const] : []))).values(),
    ],
    testFolders: testFoldersOf(repository.files),
    style: styleOf(
      sample.filter(({ path }) => languageOf(path) === languages[0]?.[0]),
      repository,
    ),
    tools: repository.files.filter((path) => path === nameOf(path) && TOOLS.test(path)),
    guides: GUIDES.filter((path) => repository.has(path)),
  };
}

/** The folders that hold at least 5% of the tests. */
function testFoldersOf(files: readonly string[]): string[] {
  const tests = files.filter(holdsTestCases);
  return tally(
    tests.map(
      (path) => /^(.*?\/)??(tests?|specs?|__tests__)\//.exec(path)?.[0] ?? `${folderOf(path) || "."}/`,
    ),
  )
    .filter(([, count]) => count >= tests.length / 20)
    .slice(0, 5)
    .map(([folder]) => folder);
}

// Derives from a commit the plan that it carried out. The plan is right by construction: it says only what the diff did.
import { qualifiedName } from "../../../src/core/definition";
import { holdsTestCases, isCode, isMigration, isSupporting, isTest } from "../../../src/core/file-roles";
import { withoutComments } from "../../../src/explore/bare-code";

const MAX_GOALS = 3;
const MAX_USES = 6;
const KEYWORD =
  /^(if|elif|for|while|switch|catch|return|function|func|async|await|typeof|in|and|or|not|with|assert|super|import|except|yield|lambda|constructor|else|case|var|const|new|of|is|raise|del|as|from|type|void|get|set)$/;
const IMPORT =
  /^import\s*\([^)]*\)|^\s*from \S+ import (\([^)]*\)|.*)|^import [^;"']*?["'].*|^\s*import [\w.]+( as \w+)?$|^const [^=]*= require\(.*/gm;
const MANIFEST = /(package\.json|pyproject\.toml|go\.mod|requirements.*\.txt|setup\.(py|cfg)|Makefile)$/;

const hasWord = (text, name) => new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`).test(text);
const linesAt = (text, numbers) =>
  text
    .split("\n")
    .filter((_, index) => numbers.includes(index + 1))
    .join("\n");
const spans = (names) => names.map((name) => `\`${name}\``).join(", ");
const unique = (items) => [...new Set(items)];

/** Adds to each file the definitions that the commit changed, created and removed. */
export function studied(files, parse) {
  return Promise.all(
    files.map(async (file) => {
      if (!isCode(file.path)) {
        return { ...file, changed: [], created: [], gone: [], newCode: "", oldCode: "" };
      }
      const [before, after] = await Promise.all([
        parse(file.path, file.before),
        parse(file.path, file.after),
      ]);
      const innermost = (definitions, line) =>
        definitions.findLast(
          ({ start, end, owner }) =>
            start <= line &&
            line <= end &&
            (owner || !definitions.some((outer) => outer.start < start && end < outer.end)),
        );
      const [oldNames, newNames] = [before.map(qualifiedName), after.map(qualifiedName)];
      const touched = [
        ...file.removed.map((line) => innermost(before, line)),
        ...file.added.map((line) => innermost(after, line)),
      ];
      const bare = (text) =>
        withoutComments(file.path, text).replace(/"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|`[^`]*`/g, (found) =>
          found.replace(/[^\n]/g, " "),
        );
      return {
        ...file,
        changed: unique(touched.filter(Boolean).map(qualifiedName)).filter(
          (name) => oldNames.includes(name) && newNames.includes(name),
        ),
        created: unique(newNames.filter((name) => !oldNames.includes(name))),
        gone: unique(oldNames.filter((name) => !newNames.includes(name))),
        newCode: linesAt(bare(file.after), file.added),
        oldCode: linesAt(bare(file.before), file.removed),
      };
    }),
  );
}

/** Undefined if the commit changed no definition. `script` is one of the repository's own, for the prose to run. */
export function planOf(files, { tests: commands }, script) {
  const sources = files.filter(
    ({ path, changed, change }) => change === "modify" && !isSupporting(path) && changed.length > 0,
  );
  if (sources.length === 0) return undefined;
  const commandFor = (path) => Object.entries(commands).find(([folder]) => path.startsWith(folder))?.[1];
  const tests = files
    .filter(({ change }) => change !== "delete")
    .map(({ path, to = path }) => to)
    .filter(
      (path) =>
        holdsTestCases(path) && /(test|spec)[^/]*$|^tests?\/(lib|unit)\//i.test(path) && commandFor(path),
    );
  const goals = sources.slice(0, MAX_GOALS).map(({ path, changed: [symbol] }) => ({
    path,
    symbol,
    behavior: "Behaves as the commit has it.",
    ...(tests.length === 0 && { check: "Compare it with the commit." }),
  }));
  const ordered = files.toSorted(
    (left, right) =>
      isTest(left.path) - isTest(right.path) || (right.change === "add") - (left.change === "add"),
  );
  const steps = ordered.map((file, index) => stepOf(file, ordered.slice(0, index + 1), files));
  if (script) steps.at(-1).detail += `\n\nThen run \`${script}\`.`;
  const typeOf = (path) => (/e2e/.test(path) ? "e2e" : /integration/.test(path) ? "integration" : "unit");
  return {
    kind: "feature",
    goals,
    nonGoals: ["Anything that the commit left alone."],
    background: sources
      .map(({ path, changed }) => `\`${path}\` has ${spans(changed.slice(0, 3))}.`)
      .join(" "),
    steps,
    tests: {
      framework: tests.length > 0 ? "its own" : "",
      command: unique(tests.map(commandFor))
        .map((command, _, all) => (all.length > 1 ? `(${command})` : command))
        .join(" && "),
      types: unique(tests.map(typeOf)),
      cases: tests.map((path) => ({ path, goals: goals.map((_, index) => index + 1) })),
    },
    notes: [],
    rollback: "Revert the commit.",
    ...(files.some(({ path, change }) => change === "add" && isMigration(path)) && { schemaChange: true }),
  };
}

function stepOf(file, soFar, all) {
  const { path, to, change, changed, created, gone, before, after, added } = file;
  const uses = isSupporting(path) ? [] : callsOf(file, soFar, all);
  const [old, fresh] = [
    uses.filter((name) => hasWord(before, name)),
    uses.filter((name) => !hasWord(before, name)),
  ];
  const imports =
    isCode(path) && !isTest(path)
      ? (after.match(IMPORT) ?? []).filter((statement) => !before.includes(statement))
      : [];
  const quoted = MANIFEST.test(path)
    ? linesAt(after, added)
    : imports.map((statement) => statement.trim()).join("\n");
  const sentences = [
    ...changed.slice(0, 4).map((name) => `In \`${name}\`, make the commit's change.`),
    created.length > 0 && `Add ${spans(created.slice(0, 8))}.`,
    gone.length > 0 && change === "modify" && `Remove ${spans(gone.slice(0, 4))}.`,
    ...old.map((name) => `Call the existing \`${name}\`.`),
    ...fresh.map((name) => `Call \`${name}\`.`),
    quoted && `It gains:\n\n\`\`\`code\n${quoted}\n\`\`\``,
  ];
  const detail = sentences.filter(Boolean).join(" ") || "Make the commit's change.";
  return {
    path,
    change,
    ...(to && { to }),
    detail,
    expected: "It is as the commit has it.",
    uses,
    creates: created,
  };
}

/** What the new lines call, built-ins and libraries included, less the names that the commit itself brings in later. */
function callsOf({ newCode, before }, soFar, all) {
  const code = newCode.replace(IMPORT, "");
  const calls = [...code.matchAll(/(?<![\w$.@-])((?:[A-Z]\w*\.)?[A-Za-z_][\w$]*)\(/g)].map(
    ([, name]) => name,
  );
  const isCreatedIn = (files, name) =>
    files.some(({ created }) => created.some((one) => one.split(".").includes(name)));
  const isBoundByCommit = (name) =>
    !hasWord(before, name) &&
    all.some(({ newCode: text }) =>
      new RegExp(
        String.raw`(?<![\w$])${name.replaceAll("$", "\\$")}(?![\w$(.])|(def|function|func|class|func \(.*\)) ${name}\b|^\s*(async )?${name}\(.*(\{|:.*)$`,
        "m",
      ).test(text.replace(IMPORT, "").replace(/^\s+[\w$]+,$/gm, "")),
    );
  const isAvailable = (name) =>
    isCreatedIn(soFar, name) || !(isCreatedIn(all, name) || isBoundByCommit(name));
  return unique(calls)
    .filter((call) => !KEYWORD.test(call) && call.split(".").every(isAvailable))
    .slice(0, MAX_USES);
}

/** Each other file whose changed lines call a symbol that the commit changed or removed, and that called it before. */
export function changedCallersOf(files) {
  return files
    .filter(({ path, change }) => change === "modify" && !isSupporting(path))
    .flatMap((home) =>
      [...home.changed, ...home.gone].flatMap((symbol) => {
        const name = symbol.split(".").at(-1);
        const call = new RegExp(
          String.raw`(?<![\w$])${name.replace(/\W/g, "\\$&")}\(|<${name.replace(/\W/g, "\\$&")}\b`,
        );
        const isCaller = (file) =>
          file !== home &&
          file.change === "modify" &&
          call.test(file.oldCode) &&
          ![...file.changed, ...file.gone].some((own) => own.split(".").at(-1) === name);
        return files.filter(isCaller).map(({ path }) => ({ home: home.path, symbol, caller: path }));
      }),
    );
}

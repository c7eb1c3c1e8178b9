import { t } from "@vscode/l10n";
import { safeNameFor } from "../../core/branch";
import type { DocumentChange } from "../../core/changes";
import { warning } from "../../core/checks/finding";
import { bullets, prose, splitTitle, table, titled } from "../../core/markdown/document";
import { withLinksMoved } from "../../core/markdown/links";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { isUnder, nameOf } from "../../core/paths";
import { printPlace } from "../../core/place";
import { sentencesIn } from "../../core/sentences";
import type { JobContext } from "../../pipeline/job-context";
import type { Proposal } from "../../pipeline/proposal";
import { commitOffer } from "../shared/commit-offer";
import { fileChange, textBefore } from "../shared/documents";
import { blockIn, withBlocks, type Block } from "./blocks";
import { printConventions, printMap, printSensitive, printSize } from "./measured";
import type { ArchitectureFacts } from "./study";
import { printPage, type ArchitectureText } from "./text";

export async function propose(
  written: ArchitectureText,
  job: JobContext<ArchitectureFacts>,
): Promise<Proposal> {
  const { facts, phrases } = job;
  const words = phrases.documents.architecture;
  const pages = await Promise.all((written.pages ?? []).map((page) => pageChange(page, job)));
  const moves = await movesOf(
    pages.map(({ change }) => change.path),
    job,
  );
  const blocks = [
    ...blocksOf(written, job),
    { name: "pages", heading: "Further Pages", text: await printPages(pages, moves, job) },
  ];
  const { text, spared } = withBlocks(
    (await job.document(facts.path))?.replaceAll("\r\n", "\n") ?? "# Architecture",
    blocks,
  );
  const file = await fileChange(facts.path, text, words.reason, job);
  const git = await commitOffer("docs/architecture", "Describe the architecture", job);
  const edited = [
    ...spared.map((name) => `"${name}" in \`${facts.path}\``),
    ...pages.filter(({ isSpared }) => isSpared).map(({ change }) => `\`${change.path}\``),
  ];
  return {
    text: text.trimEnd(),
    before: textBefore(file),
    isDraft: Object.keys(written).length === 0,
    files: [],
    findings: [
      ...git.findings.filter(({ kind }) => kind !== "uncommitted" || !facts.changed),
      ...edited.map((place) =>
        warning(
          "edited-by-hand",
          t`Someone has edited ${place}, so it is left as it is. Delete it to have it written again.`,
        ),
      ),
    ],
    changes: [file, ...pages.map(({ change }) => change), ...moves, ...git.changes],
    summary: [],
    report: {
      path: facts.path,
      components: facts.survey.parts.map(({ name, files, imports }) => ({
        name,
        files: files.length,
        imports: imports.map(([index]) => facts.survey.parts[index]?.name),
      })),
    },
  };
}

/** Measurements and model-written text are separate blocks, so an offline run leaves the latter alone. */
function blocksOf(
  { overview, roles = [], sensitive, conventions }: ArchitectureText,
  { facts, phrases }: JobContext<ArchitectureFacts>,
): Block[] {
  const { survey, touched, page = "" } = facts;
  const words = phrases.documents.architecture;
  const earlier = blockIn(page, "roles")?.split("\n") ?? [];
  const roleLines = survey.parts.flatMap(({ name }) => {
    const role = touched.parts.includes(name) ? roles.find(({ part }) => part === name)?.role : undefined;
    return role
      ? bullets([`${codeSpan(name)}: ${role}`])
      : (earlier.find((line) => line.startsWith(`- ${codeSpan(name)}: `)) ?? []);
  });
  const sections: [heading: string, isTouched: boolean, blocks: Record<string, string | undefined>][] = [
    ["Overview", touched.overview, { size: printSize(survey, words), overview: overview && prose(overview) }],
    [
      "Component Map",
      touched.map,
      { map: printMap(survey, words, roleLines.length > 0), roles: roleLines.join("\n") || undefined },
    ],
    [
      "Sensitive Areas",
      touched.sensitive,
      { signs: printSensitive(survey, words), sensitive: sensitive && bullets(sensitive.map(printPlace)) },
    ],
    [
      "Conventions",
      touched.conventions,
      {
        habits: printConventions(survey, words) || phrases.noNotes,
        conventions: conventions && bullets(conventions),
      },
    ],
  ];
  return sections.flatMap(([heading, isTouched, blocks]) =>
    Object.entries(blocks).map(([name, text]) => ({ name, heading, text: isTouched ? text : undefined })),
  );
}

async function pageChange(
  page: NonNullable<ArchitectureText["pages"]>[number],
  job: JobContext<ArchitectureFacts>,
) {
  const path = `${job.facts.folder}/docs/${safeNameFor("", page.title, "page")}.md`;
  const earlier = (await job.document(path))?.replaceAll("\r\n", "\n");
  const { text, spared } = withBlocks(earlier ?? titled(page.title, ""), [
    { name: "page", text: `${prose(page.covers)}\n\n${printPage(page)}` },
  ]);
  return {
    isSpared: spared.length > 0,
    change: await fileChange(path, text, job.phrases.documents.architecture.page, job),
  };
}

/** Optional changes that move older notes into the docs folder, each to a path that is not yet taken. */
async function movesOf(
  pages: string[],
  { facts, document, phrases }: JobContext<ArchitectureFacts>,
): Promise<DocumentChange[]> {
  const moves: DocumentChange[] = [];
  const isTaken = async (path: string) =>
    pages.includes(path) || moves.some((move) => move.path === path) || (await document(path)) !== null;
  for (const path of facts.olderNotes) {
    const text = await document(path).catch(() => null);
    if (text === null) continue;
    const stem = `${facts.folder}/docs/${safeNameFor("", path.replace(/^docs?\/|\.md$/gi, ""), "notes")}`;
    let target = `${stem}.md`;
    for (let number = 2; await isTaken(target); number++) target = `${stem}-${number}.md`;
    moves.push({
      kind: "file",
      id: `move ${path}`,
      path: target,
      before: null,
      after: withLinksMoved(text, path, target),
      movedFrom: { path, text },
      isOptional: true,
      reason: phrases.documents.architecture.moveIn,
    });
  }
  return moves;
}

/** A table of the further pages, with title and first sentence. A moved note is listed at its new path. */
async function printPages(
  pages: { change: DocumentChange }[],
  moves: DocumentChange[],
  { facts, repository, opted, phrases }: JobContext<ArchitectureFacts>,
): Promise<string> {
  const { folder } = facts;
  const texts = new Map<string, string>();
  const moved = moves.filter(({ id }) => opted.includes(id));
  const staying = facts.olderNotes.filter((path) => !moved.some(({ movedFrom }) => movedFrom?.path === path));
  for await (const { path, text } of repository.readEach([
    ...repository.files.filter((file) => isUnder(`${folder}/docs`, file) && file.endsWith(".md")),
    ...staying,
  ])) {
    texts.set(path, text);
  }
  for (const { path, after } of [...pages.map(({ change }) => change), ...moved]) {
    texts.set(path, after ?? "");
  }
  const rows = [...texts]
    .sort(([left], [right]) => left.localeCompare(right, "en"))
    .map(([path, text]) => {
      const link = isUnder(folder, path)
        ? path.slice(folder.length + 1)
        : "../".repeat(folder.split("/").length) + path;
      const { title, body } = splitTitle(text);
      const [lead = ""] = sentencesIn(/^\p{L}.*/mu.exec(body.replace(/^(```|~~~)[^]*?^\1/gm, ""))?.[0] ?? "");
      return [`[${escapeText(text.startsWith("# ") ? title : nameOf(path))}](<${link}>)`, lead.slice(0, 200)];
    });
  return rows.length > 0 ? table([phrases.documents.architecture.pageColumns, ...rows]) : phrases.noNotes;
}

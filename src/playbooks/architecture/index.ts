import prompt from "../../../prompts/architecture.md";
import { asData, tag } from "../../authoring/tags";
import { quoted } from "../../core/checks/finding";
import { paragraphs } from "../../core/markdown/document";
import { phrasesFor } from "../../core/phrases";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import { keyHash } from "../../store/files";
import { printConventions, printMap, printSensitive, printSize } from "./measured";
import { propose } from "./proposal";
import { studyOf, type ArchitectureFacts } from "./study";
import { architectureTextSchema, checkArchitectureText, type ArchitectureText } from "./text";

const MAX_CHANGED = 200;

/**
 * Maps the repository: code measures it, and a model may explain it. `since` limits the update to the
 * sections that the diff from that ref affects.
 */
export function architecturePlaybook(since?: string): ModelPlaybook<ArchitectureText, ArchitectureFacts> {
  return {
    name: "architecture",
    searches: false,
    questionRounds: 0,
    prompt,
    submission: {
      name: "submit_architecture",
      description: "Hands in your text. Code checks it against the map and the files.",
      schema: architectureTextSchema.refine((submitted) => Object.keys(submitted).length > 0, "It is empty."),
    },
    storedSchema: architectureTextSchema,
    study: (_ticket, repository, team) => studyOf(repository, team, since),
    digestOf: ({ facts, commit }) => keyHash(commit ?? "", JSON.stringify([facts.touched, facts.changed])),
    needsNoModel: ({ facts: { touched } }) =>
      !(touched.overview || touched.sensitive || touched.conventions || touched.parts.length > 0),
    offline: { write: () => Promise.resolve({}) },
    brief,
    instructions,
    check: checkArchitectureText,
    propose,
  };
}

/** The measurements, the existing page and guides, and the beginning of each part's two key files. */
async function brief(
  { facts, repository, attachments }: JobContext<ArchitectureFacts>,
  budget: number,
): Promise<string> {
  const { survey, page, path, olderNotes, touched } = facts;
  const words = phrasesFor("en").documents.architecture;
  const measured = paragraphs(
    ...[printSize, printMap, printSensitive, printConventions].map((print) => print(survey, words)),
  );
  const blocks = [
    ...attachments.map((attachment) =>
      tag("attachment", { path: attachment.path }, asData(attachment.text, budget / 8)),
    ),
    tag("repository", {}, asData(measured)),
    page && tag("document", { path }, asData(page, budget / 5)),
  ];
  const guides = [
    ...repository.files.filter((file) => /^readme\.\w+$/i.test(file)),
    ...survey.guides,
    ...olderNotes,
  ].slice(0, 6);
  for await (const guide of repository.readEach(guides)) {
    blocks.push(tag("guide", { path: guide.path }, asData(guide.text, budget / 4 / guides.length)));
  }
  const keyFiles = survey.parts
    .filter(({ name }) => touched.parts.includes(name))
    .flatMap(({ keyFiles: files }) => files.slice(0, 2));
  for await (const file of repository.readEach(keyFiles)) {
    blocks.push(tag("file", { path: file.path }, asData(file.text, budget / 2 / keyFiles.length)));
  }
  return paragraphs(...blocks);
}

function instructions({ facts: { touched, changed, page } }: JobContext<ArchitectureFacts>): string[] {
  if (!changed || page === undefined) {
    return ["Write the overview, every role, the sensitive places and the conventions."];
  }
  const wanted = [
    ...(["overview", "sensitive", "conventions"] as const)
      .filter((field) => touched[field])
      .map((field) => `\`${field}\``),
    ...(touched.parts.length > 0 ? [`the \`roles\` of ${quoted(touched.parts)}`] : []),
  ];
  return [
    `These files have changed: ${asData(changed.slice(0, MAX_CHANGED).join(", "))}.`,
    `Submit only ${asData(wanted.join(", "))}, and any further page that the change makes wrong. Keep what still holds word for word.`,
  ];
}

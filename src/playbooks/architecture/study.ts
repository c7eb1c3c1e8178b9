import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import { isCode, isProse, isSupporting } from "../../core/file-roles";
import { isUnder, nameOf } from "../../core/paths";
import { readDocument } from "../../explore/documents";
import type { Repository } from "../../explore/repository";
import { surveyOf, type Survey } from "../../explore/survey/survey";
import type { TeamSettings } from "../../store/settings";
import { writableFolder } from "../shared/documents";

/** Which sections are to be written. */
interface Touched {
  overview: boolean;
  parts: string[];
  map: boolean;
  sensitive: boolean;
  conventions: boolean;
}

export interface ArchitectureFacts {
  folder: string;
  path: string;
  /** The page as it stands, with LF line ends. */
  page: string | undefined;
  survey: Survey;
  touched: Touched;
  /** With `--since`, the files that have changed. */
  changed: string[] | undefined;
  olderNotes: string[];
}

const OLDER_NOTES = /^((docs?|documentation)\/)?(architecture|design|hacking|internals)(\.md|\/[^/]+\.md)$/i;
const MANIFEST =
  /^(package\.json|pyproject\.toml|Cargo\.toml|go\.mod|pom\.xml|build\.gradle(\.kts)?|Makefile)$/;

export async function studyOf(
  repository: Repository,
  team: TeamSettings,
  since: string | undefined,
): Promise<ArchitectureFacts> {
  const folder = await writableFolder("architecture", team, repository);
  const path = `${folder}/architecture.md`;
  const page = (await readDocument(repository.root, path))?.replaceAll("\r\n", "\n");
  const changed = since === undefined ? undefined : await changedSince(since, repository);
  const survey = await surveyOf(repository);
  if (survey.parts.length === 0) throw new Failure("not-ready", t`There is no source code here to map.`);
  const everything = {
    overview: true,
    map: true,
    sensitive: true,
    conventions: true,
    parts: survey.parts.map(({ name }) => name),
  };
  return {
    folder,
    path,
    page,
    survey,
    changed,
    touched: changed && page !== undefined ? touchedBy(changed, survey, page) : everything,
    olderNotes: repository.files.filter((file) => OLDER_NOTES.test(file) && !isUnder(folder, file)),
  };
}

async function changedSince(reference: string, { revisions }: Repository): Promise<string[]> {
  const from = await revisions.commitOf(reference);
  if (!from) throw new Failure("usage", t`${reference} is not a branch, tag or commit of this clone.`);
  return (await revisions.changes({ from })).map(({ path }) => path);
}

/** The sections that the changes affect. The page is searched too, as the survey omits deleted files. */
function touchedBy(changed: string[], { parts, sensitive, tools, guides }: Survey, page: string): Touched {
  const source = changed.filter((path) => isCode(path) && !isSupporting(path));
  const isNamedUnder = (heading: string, path: string) =>
    page.split(`## ${heading}`)[1]?.split("\n## ")[0]?.includes(path) === true;
  return {
    overview: changed.some(
      (path) =>
        MANIFEST.test(path) || (isProse(path) && /^readme/i.test(path)) || isNamedUnder("Overview", path),
    ),
    map: source.length > 0,
    parts: parts
      .filter(({ name, files }) =>
        source.some((path) => files.includes(path) || (name.endsWith("/") && path.startsWith(name))),
      )
      .map(({ name }) => name),
    sensitive: changed.some(
      (path) =>
        Object.values(sensitive).some((paths) => paths.includes(path)) ||
        isNamedUnder("Sensitive Areas", path),
    ),
    conventions: changed.some(
      (path) =>
        [...tools, ...guides].includes(path) ||
        MANIFEST.test(nameOf(path)) ||
        isNamedUnder("Conventions", path),
    ),
  };
}

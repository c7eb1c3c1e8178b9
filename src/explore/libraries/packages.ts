import { t } from "@vscode/l10n";
import type { Imports, Package, Planned } from "../../core/checks/facts";
import { unique } from "../../core/collections";
import { familyOf } from "../../core/file-roles";
import { folderOf, nameOf, stemOf, withoutExtension } from "../../core/paths";
import type { CachedFiles } from "../cached-files";
import { languageOfFamily } from "../languages";
import type { PackageRules } from "../languages/shared/library";
import { frameworksIn } from "./frameworks";

const INSTALLS =
  /\b(npm|pnpm|yarn|bun|pip3?|uv|poetry|pdm|pipenv|cargo|go|bundle|composer|pub|dotnet|expo)\b[^\n`]{0,40}? (add|install|i|get|require) [^\n`]*/g;
const GENERATED = /generated|[./]gen\b|\.g\.|_pb2|\b(dist|build)\//;
const OTHER_MANIFESTS = /\.csproj$|^(Package\.swift|mix\.exs|CMakeLists\.txt)$/;
const NAMES_DEPENDENCIES =
  /requirements.*\.txt\n|dependenc|install_requires|^require |"require"|^\s*gem |PackageReference|\bdeps\b|find_package/im;
const MAX_IMPORTERS_READ = 200;

export async function packagesIn(
  { code, specifiers }: Imports,
  path: string,
  planned: Planned,
  files: CachedFiles,
): Promise<Package[]> {
  const [family, rules] = [familyOf(path), rulesFor(path)];
  if (!rules) return [];
  const all = unique([...code.flatMap(rules.specifiersIn), ...specifiers]);
  const manifests = planned.files.filter((file) => rules.manifests.test(nameOf(file)));
  const packages = all.flatMap((specifier) => missingModule(specifier, rules, planned) ?? []);
  for (const name of unique(all.flatMap((specifier) => rules.packageOf(specifier) ?? []))) {
    if (rules.isStandard(name)) packages.push({ name });
    else if (isOwnModule(name, planned, family)) continue;
    else if (await isAvailable(name, manifests, rules, planned, files, family)) packages.push({ name });
    else if (manifests.length > 0) {
      packages.push({ name, fault: { reason: t`no manifest declares it.`, isSure: rules.isDeclaredByName } });
    }
  }
  return packages;
}

export async function hasPackagesFor(path: string, files: CachedFiles): Promise<boolean> {
  const rules = rulesFor(path);
  const manifests = files.files.filter((file) => (rules?.manifests ?? OTHER_MANIFESTS).test(nameOf(file)));
  for await (const { path: manifest, text } of files.readEach(manifests)) {
    if (
      nameOf(manifest) === "package.json"
        ? text.includes('"dependencies"')
        : NAMES_DEPENDENCIES.test(`${manifest}\n${text}`)
    ) {
      return true;
    }
  }
  return false;
}

function rulesFor(path: string): PackageRules | undefined {
  return languageOfFamily(familyOf(path))?.packages;
}

/** An alias may stand for any folder, so a module is missing only if no path at all ends as it does. */
function missingModule(specifier: string, rules: PackageRules, { files }: Planned): Package | undefined {
  const ending = rules.ownPathOf?.(specifier);
  if (!ending || GENERATED.test(specifier)) return undefined;
  const isThere = files.some((file) =>
    [`/${file}/`, `/${withoutExtension(file)}/`, `/${folderOf(file)}/${stemOf(file)}/`].some((path) =>
      path.includes(`/${ending}/`),
    ),
  );
  return isThere
    ? undefined
    : { name: specifier, isOwn: true, fault: { reason: t`there is no such module.`, isSure: true } };
}

/** A file or a folder of that name, which an alias or a source root may make importable. */
function isOwnModule(name: string, { files }: Planned, family: string | undefined): boolean {
  const segment = `/${name.replace(/^@|\/.*/g, "").replaceAll(".", "/")}/`;
  const scoped = name.startsWith("@") ? `/${name.slice(1)}/` : segment;
  return files.some((file) => familyOf(file) === family && `/${withoutExtension(file)}/`.includes(scoped));
}

async function isAvailable(
  name: string,
  manifests: string[],
  rules: PackageRules,
  { edits = new Map() }: Planned,
  files: CachedFiles,
  family: string | undefined,
): Promise<boolean> {
  const declares = (text = "") => rules.declares(text, name);
  const isInstalledByPlan = [...edits].some(([path, text]: [string, string]) =>
    manifests.includes(path)
      ? declares(text) || text.includes(name) || !rules.isDeclaredByName
      : text.match(INSTALLS)?.some((command) => declares(command) || command.includes(name)),
  );
  if (isInstalledByPlan) return true;
  for await (const { text } of files.readEach(manifests)) if (declares(text)) return true;
  if ((await frameworksIn(files)).some(({ brings }) => brings?.includes(name))) return true;
  // What other files import is there, under whatever name or alias.
  const importers = (await files.candidatesFor([name])).filter((path) => familyOf(path) === family);
  for (const path of importers.slice(0, MAX_IMPORTERS_READ)) {
    const specifiers = rules.specifiersIn((await files.codeOf(path)) ?? "");
    if (specifiers.some((specifier) => rules.packageOf(specifier) === name)) return true;
  }
  return false;
}

import * as z from "zod";
import { folderOf, joinPaths } from "./paths";

// A missing or broken manifest is simply empty: it is the user's to mend, not ours.

const entries = z.record(z.string(), z.string()).catch({});
const packageSchema = z.object({
  name: z.string().catch(""),
  main: z.string().catch(""),
  packageManager: z.string().catch(""),
  scripts: entries,
  dependencies: entries,
  devDependencies: entries,
});
const autoload = z
  .object({ "psr-4": z.record(z.string(), z.union([z.string(), z.array(z.string())])) })
  .catch({ "psr-4": {} });
const composerSchema = z.object({ autoload, "autoload-dev": autoload });

export interface PackageManifest {
  name: string;
  main: string;
  /** Without its version. */
  packageManager: string;
  scripts: Map<string, string>;
  dependencies: string[];
}

/** Reads a `package.json`. */
export function parsePackage(text?: string): PackageManifest {
  const { name, main, packageManager, scripts, dependencies, devDependencies } = packageSchema.parse(
    objectIn(text),
  );
  return {
    name,
    main,
    packageManager: packageManager.replace(/@.*/s, ""),
    scripts: new Map(Object.entries(scripts)),
    dependencies: Object.keys({ ...dependencies, ...devDependencies }),
  };
}

/** The namespaces of a `composer.json`, each with a folder that holds its classes. */
export function autoloadedFolders(text?: string): { namespace: string; folder: string }[] {
  return Object.values(composerSchema.parse(objectIn(text)))
    .flatMap((section) => Object.entries(section["psr-4"]))
    .flatMap(([namespace, folders]) => [folders].flat().map((folder) => ({ namespace, folder })));
}

/** The name of the package in a `Cargo.toml`. A workspace's own manifest may have none. */
export function crateName(text?: string): string | undefined {
  return settingOf(sectionOf(text, "package"), "name")[0];
}

/** The projects that the .NET project file at `path` refers to. */
export function projectReferences(path: string, text = ""): string[] {
  return [...withoutXmlComments(text).matchAll(/<ProjectReference\s[^>]*?Include="([^"]+)"/g)].map(
    ([, reference = ""]) => joinPaths(folderOf(path), reference),
  );
}

export function withoutXmlComments(text: string): string {
  return text.replace(/<!--[^]*?(-->|$)/g, "");
}

/** What stands under `[name]` in a TOML or INI file, without comment lines. */
export function sectionOf(text: string | undefined, name: string): string | undefined {
  const section = text?.split(/^(?=\[)/m).find((part) => part.startsWith(`[${name}]`));
  return section?.replace(/^.*\n?/, "").replace(/^[ \t]*#.*\n?/gm, "");
}

/** The keys of a TOML or INI section with their values as written, which may go on over indented lines. */
export function settingsIn(section = ""): Map<string, string> {
  const settings = section.matchAll(/^([\w.-]+)[ \t]*=(.*(?:\n+[ \t\]].*)*)/gm);
  return new Map([...settings].map(([, key = "", value = ""]) => [key, value.trim()]));
}

/** A setting's strings: the quoted ones in TOML, or the words in INI. */
export function settingOf(section: string | undefined, key: string): string[] {
  const value = settingsIn(section).get(key) ?? "";
  return /^["'[]/.test(value)
    ? [...value.matchAll(/(["'])(.*?)\1/g)].map(([, , string = ""]) => string)
    : (value.match(/\S+/g) ?? []);
}

function objectIn(text = "{}"): unknown {
  try {
    return z.looseObject({}).parse(JSON.parse(text));
  } catch {
    return {};
  }
}

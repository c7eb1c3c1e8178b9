import { parse as parseToml } from "smol-toml";
import * as z from "zod";
import { folderOf, joinPaths } from "./paths";

// A missing or broken manifest is simply empty: it is the user's to mend, not ours.

const entries = z.record(z.string(), z.string()).catch({});
const packageSchema = z.object({
  name: z.string().catch(""),
  description: z.string().catch(""),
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
  description: string;
  main: string;
  /** Without its version. */
  packageManager: string;
  scripts: Map<string, string>;
  dependencies: string[];
}

/** Reads a `package.json`. */
export function parsePackage(text?: string): PackageManifest {
  const { name, description, main, packageManager, scripts, dependencies, devDependencies } =
    packageSchema.parse(objectIn(text));
  return {
    name,
    description,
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

export function composerScripts(text?: string): string[] {
  return Object.keys(tableOf(tableOf(objectIn(text)).scripts));
}

/** The name of the package in a `Cargo.toml`. A workspace's own manifest may have none. */
export function crateName(text?: string): string | undefined {
  return stringsIn(tomlValue(text, "package.name"))[0];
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

/** What a TOML file holds under a dotted key, such as `tool.uv.default-groups`. */
export function tomlValue(text: string | undefined, key: string): unknown {
  try {
    return key.split(".").reduce<unknown>((table, name) => tableOf(table)[name], parseToml(text ?? ""));
  } catch {
    return undefined;
  }
}

export function tableOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** A string, or the strings of a list. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

export function objectIn(text = "{}"): unknown {
  try {
    return z.looseObject({}).parse(JSON.parse(text));
  } catch {
    return {};
  }
}

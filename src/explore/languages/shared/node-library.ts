// JavaScript's built-in names, and its packages.

import { builtinModules } from "node:module";
import { oneOf, type PackageRules } from "./library";
import { captures } from "./resolver";

const isTypeScriptType = oneOf(`
  Awaited Partial Required Readonly Record Pick Omit Exclude Extract NonNullable Parameters ReturnType
  InstanceType ReadonlyArray ReadonlyMap ReadonlySet Iterable AsyncIterable PromiseLike NoInfer Uppercase
  Lowercase Capitalize NodeJS RequestInit ResponseInit`);
const isDomMember = oneOf(`
  addEventListener removeEventListener querySelector querySelectorAll getElementById preventDefault
  stopPropagation getBoundingClientRect scrollIntoView setAttribute getAttribute classList textContent
  createElement appendChild closest focus blur searchParams toFixed writeText`);
const WITH_METHODS = [Object, Array, String, Number, Promise, Map, Set, Date, RegExp, Function];

export async function isBuiltIn(name: string): Promise<boolean> {
  const { builtin, browser, node, serviceworker } = (await import("globals")).default;
  return (
    [builtin, browser, node, serviceworker].some((names) => Object.hasOwn(names, name)) ||
    WITH_METHODS.some((type) => name in type || name in type.prototype) ||
    builtinModules.includes(name) ||
    isTypeScriptType(name) ||
    isDomMember(name)
  );
}

export const npmPackages: PackageRules = {
  manifests: /^(package\.json|deno\.jsonc?|import_map\.json|[jt]sconfig.*\.json)$/,
  specifiersIn: (code) =>
    captures(
      code,
      /(?:\b(?:import|export)\b[\w\s{},*$]{0,2000}?\bfrom\s*|\bimport\s*\(?\s*|\brequire\(\s*)["']([^"'\n]+)["']/g,
    ),
  packageOf: (specifier) =>
    /^(node:[\w/]+$|(?:@[a-z\d][\w.-]*\/)?[a-z\d][a-z\d_.-]*(?=\/|$))(?<!\.[jt]sx?|\.vue|\.json|\.s?css)/.exec(
      specifier,
    )?.[1],
  ownPathOf: (specifier) =>
    /^(?:(?:\.\.?\/)+|[@~]\/)(\w[\w/.-]*)$/.exec(specifier)?.[1]?.replace(/\.[cm]?[jt]sx?$|\/$/, ""),
  isStandard: (name) =>
    name.startsWith("node:") || builtinModules.includes(name) || ["vscode", "bun", "k6"].includes(name),
  // A key of `paths` ends in `/*`, and may be a scope alone.
  declares: (manifest, name) =>
    [`"${name}"`, `"@types/${name}"`, `"${name}/`, `"${name.replace(/\/.*/, "")}/*"`].some((key) =>
      manifest.includes(key),
    ),
  isDeclaredByName: true,
};

import { extensionOf } from "../../core/paths";
import { c, cpp, objectiveC } from "./c";
import { csharp } from "./csharp";
import { dart } from "./dart";
import { elixir } from "./elixir";
import { go } from "./go";
import { java, scala } from "./java";
import { javascript, svelte, typescript, vue } from "./javascript";
import { kotlin } from "./kotlin";
import type { Language } from "./language";
import { lua } from "./lua";
import { php } from "./php";
import { python } from "./python";
import { ruby } from "./ruby";
import { rust } from "./rust";
import type { Grammar } from "./shared/grammar";
import { shell } from "./shell";
import { swift } from "./swift";

/** After a change here, `npm test -- test/explore/registries -u` writes the table that `core` reads. */
export const LANGUAGES: readonly Language[] = [
  typescript,
  javascript,
  vue,
  svelte,
  python,
  go,
  rust,
  java,
  kotlin,
  scala,
  csharp,
  ruby,
  php,
  swift,
  c,
  cpp,
  objectiveC,
  dart,
  elixir,
  lua,
  shell,
];

const BY_EXTENSION = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((extension) => [`.${extension}`, language])),
);

/** Undefined for a file that is not code. */
export function languageAt(path: string): Language | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

/** The language that a family is named after, which holds the import and package rules for all of it. */
export function languageOfFamily(family: string | undefined): Language | undefined {
  return LANGUAGES.find(({ name }) => name === family);
}

export function grammarOf(path: string): Grammar | undefined {
  const { grammar } = languageAt(path) ?? {};
  return grammar && { ...grammar, name: grammar.byExtension?.[extensionOf(path).slice(1)] ?? grammar.name };
}

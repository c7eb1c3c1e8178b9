import type { CommentRules } from "./shared/comments";
import type { Grammar } from "./shared/grammar";
import type { PackageRules } from "./shared/library";
import type { Modules, ReadableFiles, Resolver } from "./shared/resolver";
import type { ScanRules } from "./shared/scan-rules";

/** All that we know of one programming language. Only its name, extensions and comments are required. */
export interface Language {
  name: string;
  /** Without their dots. */
  extensions: string[];
  /** The language that it shares imports and test runners with, such as JavaScript for TypeScript. */
  family?: string;
  /** For finding TODOs. */
  comments: CommentRules;
  /** For finding definitions quickly, as the index does. */
  scan?: ScanRules;
  /** For parsing definitions exactly, in quoted or checked files. `byExtension` overrides the grammar. */
  grammar?: Grammar & { byExtension?: Record<string, string> };
  /** For following imports. It serves the whole family. */
  imports?(files: Modules, repository: ReadableFiles): Resolver;
  /** Matches each whole statement that imports or re-exports names, to follow one name. It serves the whole family. */
  importStatement?: RegExp;
  /** Matches long strings. Its first group matches in those that are documentation, not code. */
  docstring?: RegExp;
  /** Whether a name is there without any package. A plan may use those, though no file has them. */
  isBuiltIn?(name: string): boolean | Promise<boolean>;
  /** For checking that what a plan imports is declared. It serves the whole family. */
  packages?: PackageRules;
}

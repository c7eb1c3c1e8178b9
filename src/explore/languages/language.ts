import type { CommentRules } from "./shared/comments";
import type { Grammar } from "./shared/grammar";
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
}

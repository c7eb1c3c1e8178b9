import { expect } from "vitest";
import { resolvePaths } from "../../src/core/checks/files";
import { checkPlan } from "../../src/core/checks/plan";
import { codeFactsOf } from "../../src/explore/code-facts";
import { scanDefinitions } from "../../src/explore/definitions/scan";

/** A repository in memory. `files` maps each path to its text, or to an object for JSON. */
export function factsOf(files, { ignored = [], parse = scanDefinitions } = {}) {
  const paths = Object.keys(files);
  const read = (path) => (typeof files[path] === "object" ? JSON.stringify(files[path]) : files[path]);
  return codeFactsOf({
    files: paths,
    exists: async (path) => [...paths, ...ignored].some((file) => `${file}/`.startsWith(`${path}/`)),
    read: async (path) => read(path),
    candidatesFor: async (words) =>
      paths.filter((path) => words.some((word) => read(path).toLowerCase().includes(word.toLowerCase()))),
    definitionsIn: async (path) => parse(path, read(path) ?? ""),
  });
}

/** What the checks say of a plan, as "kind: message" lines. A warning or a suspicion says so in front. */
export async function findingsOn(files, plan, { ignored, parse, ...context } = {}) {
  const facts = factsOf(files, { ignored, parse });
  const all = { facts, commit: "abc", required: [], keptText: "", ...context };
  return (await checkPlan(resolvePaths(plan, facts.files), all)).map(
    ({ severity, isSuspicion, kind, message }) =>
      `${isSuspicion ? "suspicion " : severity === "warning" ? "warning " : ""}${kind}: ${message}`,
  );
}

export const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

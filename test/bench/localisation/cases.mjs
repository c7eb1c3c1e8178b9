import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** One JSON object to a line: `{id, repo, commit, title, body, files}`. */
export function readCases(file) {
  const lines = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.trim());
  return lines.map((line, index) => {
    const found = JSON.parse(line);
    const missing = ["repo", "commit", "title", "files"].filter((field) => !found[field]);
    if (missing.length > 0) {
      throw new Error(`Case ${index + 1} of ${file} has no ${missing.join(" and no ")}.`);
    }
    return { body: "", ...found, set: basename(file, ".jsonl") };
  });
}

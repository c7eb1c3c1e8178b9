import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** The yardstick, in milliseconds: what a person would run for a ticket, with the five longest words of its title. */
export async function ripgrepPass(program, root, { title }) {
  const words = [...new Set(title.match(/\w+/g))]
    .sort((left, right) => right.length - left.length)
    .slice(0, 5);
  const parameters = [
    "--no-config",
    "--ignore-case",
    "--count",
    ...words.map((word) => `--regexp=${word}`),
    ".",
  ];
  const start = performance.now();
  await promisify(execFile)(program, parameters, { cwd: root, maxBuffer: 2 ** 28 });
  return performance.now() - start;
}

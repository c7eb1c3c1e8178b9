import { nameOf } from "../../core/paths";
import { TEST_RUNNERS } from "../test-runners/registry";
import type { Program } from "./program";

/** The program that a command's first word names, as `./gradlew` and `python3.12` do, with its runner's language. */
export function programNamed(word: string): (Program & { family?: string }) | undefined {
  const name = nameOf(word).replace(/\.(bat|cmd|exe|c?js)$|(?<=^python)[\d.]+$|^_/, "");
  const runner = TEST_RUNNERS.find(({ programs = {} }) => Object.hasOwn(programs, name));
  return runner && { ...runner.programs?.[name], family: runner.family };
}

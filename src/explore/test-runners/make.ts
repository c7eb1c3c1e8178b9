import { readIn, runIn, type Place, type Runner, type TestRunner } from "./runner";

export const make: TestRunner = { detect };

async function detect(place: Place): Promise<Runner | undefined> {
  const target = /^(test|check):(?!=)/m.exec((await readIn(place, "Makefile")) ?? "")?.[1];
  return target ? { framework: "make", command: runIn(place.folder, `make ${target}`) } : undefined;
}

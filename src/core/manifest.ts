import * as z from "zod";

const entries = z.record(z.string(), z.string()).catch({});
const packageSchema = z.object({
  name: z.string().catch(""),
  scripts: entries,
  dependencies: entries,
  devDependencies: entries,
});

export interface PackageManifest {
  name: string;
  scripts: Map<string, string>;
  dependencies: string[];
}

/** Reads a `package.json`. A missing or broken one is simply empty: it is the user's to mend, not ours. */
export function parsePackage(text = "{}"): PackageManifest {
  try {
    const { name, scripts, dependencies, devDependencies } = packageSchema.parse(JSON.parse(text));
    return {
      name,
      scripts: new Map(Object.entries(scripts)),
      dependencies: Object.keys({ ...dependencies, ...devDependencies }),
    };
  } catch {
    return { name: "", scripts: new Map(), dependencies: [] };
  }
}

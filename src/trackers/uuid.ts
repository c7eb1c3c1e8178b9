import { createHash } from "node:crypto";

/** The same UUID each time a write is repeated, in the version 4 form that Linear insists on. */
export function uuidFrom(...parts: string[]): string {
  const hex = createHash("sha256").update(parts.join(" ")).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}

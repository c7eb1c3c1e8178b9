// Cuts a tree of source files into few enough parts to take in at a glance.

import { folderOf } from "../../core/paths";

const MAX_PARTS = 20;
const ENOUGH_PARTS = 7;
/** A part with more than this share of the files is split even when there are already enough parts. */
const DOMINANT_SHARE = 0.4;

export interface Component {
  /** A folder with its slash, `folder/*` for the files directly in one, or a file. `*` alone is those at the root. */
  name: string;
  files: string[];
}

export function componentsOf(paths: string[]): Component[] {
  let parts = paths.length > 0 ? [partOf(paths)] : [];
  const tried = new Set<Component>();
  for (;;) {
    const [largest] = parts
      .filter((part) => !tried.has(part))
      .sort((left, right) => right.files.length - left.files.length);
    const isDominant = largest && largest.files.length > paths.length * DOMINANT_SHARE;
    if (!largest || (!isDominant && parts.length >= ENOUGH_PARTS)) break;
    tried.add(largest);
    const room = MAX_PARTS - parts.length + 1;
    const inner = partsWithin(largest);
    const isWorthIt =
      inner.length > 1 && (inner.length <= room || (isDominant && !largest.name.endsWith("*") && room > 3));
    if (isWorthIt) {
      parts = parts.flatMap((part) => (part === largest ? mergeSmallest(inner, room, largest.name) : [part]));
    }
  }
  return parts.sort((left, right) => left.name.localeCompare(right.name, "en"));
}

/** Named after the deepest folder that holds them all. */
function partOf(files: string[]): Component {
  let folder = folderOf(files[0] ?? "");
  while (folder && !files.every((path) => path.startsWith(`${folder}/`))) folder = folderOf(folder);
  return { name: folder && `${folder}/`, files };
}

function partsWithin({ name, files }: Component): Component[] {
  const alone = (path: string) => ({ name: path, files: [path] });
  if (name.endsWith("…") || files.length === 1) return [];
  const folders = new Map<string, string[]>();
  for (const path of files) {
    const folder = name.endsWith("*") ? "" : (/^[^/]*\//.exec(path.slice(name.length))?.[0] ?? "");
    const siblings = folders.get(folder) ?? [];
    siblings.push(path);
    folders.set(folder, siblings);
  }
  if (folders.size === 1) return files.map(alone);
  return [...folders].map(([folder, inner]) =>
    folder ? partOf(inner) : inner.length === 1 ? alone(inner[0] ?? "") : { name: `${name}*`, files: inner },
  );
}

/** Merges the smallest parts into one, named `folder/…`, so that at most `room` parts remain. */
function mergeSmallest(parts: Component[], room: number, folder: string): Component[] {
  if (parts.length <= room) return parts;
  const bySize = parts.toSorted((left, right) => right.files.length - left.files.length);
  return [
    ...bySize.slice(0, room - 1),
    { name: `${folder}…`, files: bySize.slice(room - 1).flatMap(({ files }) => files) },
  ];
}

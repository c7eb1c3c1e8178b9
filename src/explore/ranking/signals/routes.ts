import type { Reason } from "../reasons";
import { fitOf, prefixFitOf, routeOfFile, routesInCode, type Route } from "../routes";
import { emptySignal, sourcesWith, type IndexedFile, type Search, type Signal } from "../search";

/** A route that fits less than this share of the best one's fit belongs to another address. */
const MIN_SHARE_OF_BEST = 0.45;
/** A route found in more files than this is a prefix that all share. */
const MAX_HANDLERS = 6;
/** A line that gives a route to a router. Other lines with one link to it or call it, which counts for less. */
const DECLARES =
  /@\w|#\[|\[Http|^\s*(get|post|put|patch|delete) |rout(?!er\.(push|replace))|\b(re_)?path ?\(|mapping|handle|\b(app|server|mux|[egr])\.\w+\(/i;
/** A table of routes has such lines, but so has a menu. They declare a route only if no file serves it by its place. */
const MAY_DECLARE = /path\b/i;
const CALLER_SHARE = 0.4;
/** An address such as `/static` is little more than a word. */
const ONE_SEGMENT_SHARE = 0.3;

interface Handler {
  file: IndexedFile;
  fit: number;
  reason: Reason;
}

/** An address in the ticket leads to the files that serve it by their place, declare it or call it. */
export function routes(search: Search, scores: Float32Array): Signal {
  const { values, reasons } = emptySignal(search);
  for (const address of search.query.routes) {
    const placed = byPlace(address, search);
    const found = [...placed, ...byCode(address, placed.length > 0, search, scores)];
    const best = Math.max(...found.map(({ fit }) => fit));
    const handlers = found.filter(({ fit }) => fit >= best * MIN_SHARE_OF_BEST);
    const count = new Set(handlers.map(({ file }) => file)).size;
    if (count > MAX_HANDLERS) continue;
    for (const { file, fit, reason } of handlers) {
      const value = (fit * (address.length > 1 ? 1 : ONE_SEGMENT_SHARE)) / Math.sqrt(count);
      if (value <= (values[file.id] ?? 0)) continue;
      values[file.id] = value;
      reasons.set(file.id, reason);
    }
  }
  return { values, reasons };
}

function byPlace(address: Route, { files }: Search): Handler[] {
  return files.corpus.entries.flatMap((file) => {
    const route = file.note.role === "source" ? routeOfFile(file.name) : undefined;
    // A file's place gives the whole address, but for a prefix such as the language.
    const fit = route && route.length >= address.length - 1 ? fitOf(route, address) : 0;
    return fit > 0 ? [{ file, fit, reason: routeReason(address, 1) }] : [];
  });
}

function byCode(address: Route, isPlaced: boolean, search: Search, scores: Float32Array): Handler[] {
  const word = address.findLast((segment) => /^[a-z][a-z._-]+$/.test(segment));
  if (!word) return [];
  return sourcesWith(word, search, scores).flatMap(({ file, text: code }) =>
    code.split("\n").flatMap((row, index, rows) => {
      if (!row.toLowerCase().includes(word)) return [];
      // A formatter may put the route on the line after `router.post(`.
      const opening = rows[index - 1]?.trimEnd() ?? "";
      const statement = opening.endsWith("(") ? opening + row.trim() : row;
      const declares = DECLARES.test(statement) || (!isPlaced && MAY_DECLARE.test(statement));
      return routesInCode(row).flatMap(({ route, text }): Handler[] => {
        const [fit, line] = [fitOf(route, address), index + 1];
        if (fit === 0) return [];
        return declares
          ? [{ file, fit: fit + prefixFitOf(route, address, file.name), reason: routeReason(address, line) }]
          : [{ file, fit: fit * CALLER_SHARE, reason: { kind: "quote", text, line } }];
      });
    }),
  );
}

function routeReason(address: Route, line: number): Reason {
  return { kind: "route", address: `/${address.join("/")}`, line };
}

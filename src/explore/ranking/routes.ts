import { unique } from "../../core/collections";
import { isCode, isProse } from "../../core/file-roles";
import { withoutExtension } from "../../core/paths";

/** The segments of an address. In a route that code declares, a parameter is `ANY`. */
export type Route = string[];

const ANY = "*";
const MAX_ROUTES = 10;

/** A link, or a path from the root such as `/api/loans/7`. */
const ADDRESS = /(?:\bhttps?:\/\/([^/\s]+)|(?<![^\s`"'(]))((?:\/[\w.:{}[\]<>@%$-]+){1,12})/g;
/** Links to these lead to a discussion or a page of docs, never into the application. */
const OTHER_SITE =
  /^(docs|developer|help|support)\.|(^|\.)(github|githubusercontent|gitlab|bitbucket|linear|atlassian|slack|discord|notion|figma|loom|sentry|datadoghq|intercom|zendesk|stackoverflow|google|readthedocs|wikipedia|youtube)\.\w+$/i;
/** Not every ending is a file's: `/api/documents.move` is a route. */
const ASSET =
  /\.(png|jpe?g|gif|svg|webp|ico|mp4|mov|pdf|zip|gz|log|html?|css|json|ya?ml|toml|ini|conf|xml|csv|map)$/;
/** `:id`, `{id}`, `[id]`, `<int:id>`, `$id`, `${id}` and Nuxt's `_id`. */
const PARAMETER = /^[:{[<$*_]/;
const ROUTES_FOLDER =
  /(?:^|\/)(?:app\/(?:routes|pages|scenes|screens)|app|pages|routes|server(?=\/api\/))\/(.*)/;
/** A group, or a file's name that stands for its folder. */
const NOT_IN_ADDRESS = /^(\(.*\)|_?index|route|page|\+page|\+server|server|get|post|put|patch|delete)$/;
const LITERAL = /(?<=["'`])(?:[A-Z]{3,6} )?\^?([\w./:{}[\]<>$*-]{2,200}?)\$?(?=["'`?])/g;

/** The addresses in a ticket that may be the application's own. */
export function routesIn(text: string): Route[] {
  const paths = Array.from(text.matchAll(ADDRESS), ([, host = "", path = ""]) =>
    OTHER_SITE.test(host) ? "" : path.replace(/(:\d+){0,2}[.:\]>]*$/, "").toLowerCase(),
  );
  return unique(paths)
    .filter((path) => path && !isCode(path) && !isProse(path) && !ASSET.test(path))
    .slice(0, MAX_ROUTES)
    .map(segmentsOf);
}

/** The address that a file serves by where it lies, as in Next.js, Nuxt, SvelteKit and Remix. */
export function routeOfFile(path: string): Route | undefined {
  const [, below] = ROUTES_FOLDER.exec(withoutExtension(path).toLowerCase()) ?? [];
  return below
    ?.split(/\/|(?<![.[])\.(?![.\]])/)
    .filter((segment) => !NOT_IN_ADDRESS.test(segment))
    .map(patternOf);
}

/** The strings in a line of code that are written like routes. A plain word could be anything. */
export function routesInCode(line: string): { route: Route; text: string }[] {
  if (/\bimport\b|\brequire\(|\bfrom ["']/.test(line)) return [];
  return Array.from(line.matchAll(LITERAL), ([, text = ""]) => text)
    .filter((text) => /\/|\w\.\w/.test(text) && !text.startsWith("."))
    .map((text) => ({ route: segmentsOf(text.toLowerCase()).map(patternOf), text }));
}

/**
 * The share of an address that a route accounts for. It must fit the address's end, since routers are
 * mounted under prefixes. A parameter fits anything, and so counts for half.
 */
export function fitOf(route: Route, address: Route): number {
  const end = address.slice(-route.length);
  const fits = route.length === end.length && route.every((part, index) => [ANY, end[index]].includes(part));
  const fixed = route.filter((part) => part !== ANY).length;
  return fits && fixed > 0 ? (route.length + fixed) / 2 / address.length : 0;
}

/** The share of an address that comes before a route and is in its file's path, as a router's prefix often is. */
export function prefixFitOf(route: Route, address: Route, path: string): number {
  const words = path.toLowerCase().split(/[/._-]/);
  return address.slice(0, -route.length).filter((segment) => words.includes(segment)).length / address.length;
}

function segmentsOf(path: string): Route {
  return path.split("/").filter(Boolean);
}

function patternOf(segment: string): string {
  return PARAMETER.test(segment) ? ANY : segment;
}

import { MASK } from "./mask";
import { isPlaceholder } from "./values";

/** Its group is the manifest's indentation, which it has in a list or when pasted into a ticket. */
const KIND = /^( *(?:- )?)kind: ["']?Secret\b/gm;
/** A value after its key, or a line of a value that has several. */
const VALUE = /^( +(?:[\w.-]+: +["']?|(?!#|[\w.-]+:(?:\s|$))))([^\s"'|>][^\r\n"']*)/gm;

/** Every value in a Secret's data is a secret, whatever its name. */
export function maskKubernetesSecrets(text: string): string {
  if (text.search(KIND) < 0) return text;
  return text
    .split(/^(?= *---)/m)
    .map(maskManifest)
    .join("");
}

function maskManifest(manifest: string): string {
  const depths = new Set(Array.from(manifest.matchAll(KIND), ([, indent = ""]) => indent.length));
  return [...depths].reduce((masked, depth) => masked.replace(dataAt(depth), maskValues), manifest);
}

function dataAt(depth: number): RegExp {
  return new RegExp(String.raw`^ {${depth}}(?:data|stringData):(?:\r?\n(?: {${depth + 1}}.*| *$))+`, "gm");
}

function maskValues(data: string): string {
  return data.replace(VALUE, (whole, lead: string, value: string) =>
    isPlaceholder(value) ? whole : lead + MASK,
  );
}

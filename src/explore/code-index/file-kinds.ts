import { extensionOf, isSupporting, nameOf } from "../../core/paths";

/** Source holds the causes of most tickets. Tests, docs, data and generated files mostly repeat their words. */
export type Role = "source" | "supporting";

const extensions = (list: string) => new Set(list.split(/\s+/).map((name) => `.${name}`));

const NOT_WORTH_READING = extensions(`png jpg jpeg gif webp avif ico icns bmp tif tiff svg psd pdf eps
  woff woff2 ttf otf eot mp3 mp4 wav ogg webm mov zip gz tgz bz2 xz tar jar war whl
  so dll dylib exe bin o a class pyc wasm node mo pot db sqlite parquet npy pkl
  csv tsv jsonl ndjson geojson map snap lock sum log ipynb pbxproj`);
const BUNDLE = /[.-]min\.\w+$|[.-]lock\.(json|ya?ml)$|(^|\/)node_modules\//;
const DATA = extensions("json jsonc json5 yaml yml xml toml html po arb resx strings ftl xlf xliff");
const MESSAGES = extensions(
  "json jsonc json5 yaml yml toml ini properties po arb resx strings ftl xlf xliff",
);
/** Code and XML are catalogues only in a folder for one language: `locales/ko.ts`, `lang/ja/shop.php`, `values-zh/`. */
const LANGUAGE_FOLDER =
  /(^|\/)((i18n|l10n|intl|locales?|lang|translations?|messages)\/[a-z]{2}([_-]\w+)?[/.]|values(-[\w-]+)?\/.*\.xml$)/;
const CJK_LOCALE = /(^|[/._-])(ko|ja|zh)([/._-]|$)/;
const GENERATED_HEADER =
  /^\W*(@generated|(this (file|code) (is|was) |code )?(auto-?|automatically )?generated (by|from)\b|do not edit\b)/im;
const HEADER_LENGTH = 600;
const MINIFIED_LINE_LENGTH = 200;

/** Catalogues are most of the text of some repositories, and only a CJK ticket is led through one. */
export function isWorthReading(path: string): boolean {
  const extension = extensionOf(path);
  if (extension === ".po") return CJK_LOCALE.test(path);
  return !NOT_WORTH_READING.has(extension) && !BUNDLE.test(path);
}

/** Whether it may hold the texts of an interface, each under a key. */
export function mayHoldMessages(path: string): boolean {
  return MESSAGES.has(extensionOf(path)) || LANGUAGE_FOLDER.test(path);
}

/** A text as it is searched: composed, and with a catalogue's `\uXXXX` spelt out. */
export function searchable(path: string, text: string): string {
  if (!text.includes("\\u") || !mayHoldMessages(path)) return text.normalize();
  return text
    .replace(/\\u([3-9a-d][\da-f]{3})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .normalize();
}

export function roleOf(path: string, text: string, lineCount: number): Role {
  const extension = extensionOf(path);
  const isData = extension ? DATA.has(extension) || path.endsWith(".d.ts") : !nameOf(path).endsWith("file");
  const isGenerated =
    text.length > lineCount * MINIFIED_LINE_LENGTH || GENERATED_HEADER.test(text.slice(0, HEADER_LENGTH));
  const isTranslation = CJK_LOCALE.test(path) && mayHoldMessages(path);
  return isData || isTranslation || isGenerated || isSupporting(path) ? "supporting" : "source";
}

import { isCode, isMigration, isProse, isSupporting } from "../../core/file-roles";
import { extensionOf } from "../../core/paths";
import { maskKnownKeys } from "../../core/secrets/known-keys";
import { withNotebookAsScript } from "../notebook";

/** Source holds the causes of most tickets. Tests, docs, data and generated files mostly repeat their words. */
export type Role = "source" | "supporting" | "catalogue";

const extensions = (list: string) => new Set(list.split(/\s+/).map((name) => `.${name}`));

/** Other extensions to index. Unlisted ones are skipped, since they may be data or hold passwords. */
const OTHER_SOURCE =
  extensions(`css scss sass less styl sql prisma graphql gql proto tf ini cfg gradle cmake mk
  erb haml slim jinja jinja2 j2 hbs ejs pug liquid twig tpl tmpl gohtml jsp cshtml razor xaml astro
  ipynb y l jq pxd hh hxx inl ipp cu rake gemspec groovy clj cljs hs ml erl fs vb r jl zig nim pl pm ps1 sol`);
const BUILD_FILE = /(^|\/)(Make|Docker|Rake|Gem)file$/;
/** Release notes mention every feature, so they would match most tickets, yet no ticket changes them. */
const RELEASE_NOTES = /(^|\/)(releases|release[_-]?notes|changelogs?)\/[^/]*\d[^/]*$/i;
const BUNDLE = /[.-]min\.\w+$|[.-]lock\.(json|ya?ml)$|(^|\/)(node_modules|\.ipynb_checkpoints)\//;
const DATA = extensions("json jsonc json5 yaml yml xml toml html po arb resx strings ftl xlf xliff");
const MESSAGES = extensions(
  "json jsonc json5 yaml yml toml ini properties po arb resx strings ftl xlf xliff",
);
/**
 * Code and XML files count as translation catalogues only at a locale's path, such as `locales/ko.ts`,
 * `lang/ja/shop.php` or `values-zh/`.
 */
const LANGUAGE_FOLDER =
  /(^|\/)((i18n|l10n|intl|locales?|lang|translations?|messages)\/[a-z]{2}([_-]\w+)?[/.]|values(-[\w-]+)?\/.*\.xml$)/;
const CATALOGUE_PATH =
  /(^|\/)(i18n|l10n|intl|locales?|langs?|languages|translations?|messages|values[\w-]*|\w+\.lproj)[/_.]|(^|\/)en([_-]\w\w)?\.\w+$|\.(arb|resx|ftl|xlf|xliff)$/;
const CJK_LOCALE = /(^|[/._-])(ko|ja|zh)([/._-]|$)/;
/** An icon is named after the feature that shows it, though it is written as a component. */
const PICTURE_FOLDER = /(^|\/)(svgs?|icons)\//;
const GENERATED_HEADER =
  /^\W*(@generated|(this (file|code) (is|was) |code )?(auto-?|automatically )?generated (by|from)\b|do not edit\b)/im;
const HEADER_LENGTH = 600;
const MINIFIED_LINE_LENGTH = 200;

/** `.po` catalogues can be huge, and ranking uses only the CJK ones, so the others are not read. */
export function isWorthReading(path: string): boolean {
  const extension = extensionOf(path);
  if (extension === ".po") return isCjkLocale(path);
  const isText =
    isCode(path) ||
    isProse(path) ||
    [OTHER_SOURCE, DATA, MESSAGES].some((kind) => kind.has(extension)) ||
    BUILD_FILE.test(path);
  return isText && !BUNDLE.test(path) && !(isProse(path) && RELEASE_NOTES.test(path));
}

/** Whether the file may be a translation catalogue: user interface strings, each under a key. */
export function mayHoldMessages(path: string): boolean {
  return MESSAGES.has(extensionOf(path)) || LANGUAGE_FOLDER.test(path);
}

/**
 * The text to search: NFC-normalized, with a catalogue's `\uXXXX` decoded. Only well-known keys are masked,
 * for speed, so whatever is quoted from it must go through `maskKeys`.
 */
export function searchable(path: string, text: string): string {
  const spelt = mayHoldMessages(path)
    ? text.replace(/\\u([3-9a-d][\da-f]{3})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
  return maskKnownKeys(withNotebookAsScript(path, spelt)).normalize();
}

export function isCjkLocale(path: string): boolean {
  return CJK_LOCALE.test(path);
}

export function roleOf(path: string, text: string, lineCount: number): Role {
  const isData = DATA.has(extensionOf(path)) || path.endsWith(".d.ts") || PICTURE_FOLDER.test(path);
  const isGenerated =
    text.length > lineCount * MINIFIED_LINE_LENGTH || GENERATED_HEADER.test(text.slice(0, HEADER_LENGTH));
  if (mayHoldMessages(path) && (isCjkLocale(path) || CATALOGUE_PATH.test(path))) return "catalogue";
  // A migration that has run is never edited.
  const isSettled = isGenerated || isMigration(path);
  return isData || isSettled || isSupporting(path) ? "supporting" : "source";
}

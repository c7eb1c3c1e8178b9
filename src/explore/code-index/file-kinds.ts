import { isCode, isProse, isSupporting } from "../../core/file-roles";
import { extensionOf } from "../../core/paths";
import { maskKeys } from "../../core/secrets";

/** Source holds the causes of most tickets. Tests, docs, data and generated files mostly repeat their words. */
export type Role = "source" | "supporting";

const extensions = (list: string) => new Set(list.split(/\s+/).map((name) => `.${name}`));

/** Text besides the code and prose that we know. What is not listed may be data, or settings with a password in them. */
const OTHER_SOURCE =
  extensions(`css scss sass less styl sql prisma graphql gql proto tf ini cfg gradle cmake mk
  erb haml slim jinja jinja2 j2 hbs ejs pug liquid twig tpl tmpl gohtml jsp cshtml razor xaml astro
  y l jq pxd hh hxx inl ipp cu rake gemspec groovy clj cljs hs ml erl fs vb r jl zig nim pl pm ps1 sol`);
const BUILD_FILE = /(^|\/)(Make|Docker|Rake|Gem)file$/;
/** Notes on past releases name every feature, and no ticket changes them. */
const RELEASE_NOTES = /(^|\/)(releases|release[_-]?notes|changelogs?)\/[^/]*\d[^/]*$/i;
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
  const isText =
    isCode(path) ||
    isProse(path) ||
    [OTHER_SOURCE, DATA, MESSAGES].some((kind) => kind.has(extension)) ||
    BUILD_FILE.test(path);
  return isText && !BUNDLE.test(path) && !(isProse(path) && RELEASE_NOTES.test(path));
}

/** Whether it may hold the texts of an interface, each under a key. */
export function mayHoldMessages(path: string): boolean {
  return MESSAGES.has(extensionOf(path)) || LANGUAGE_FOLDER.test(path);
}

/** A text as it is searched and quoted: with keys masked, composed, and with a catalogue's `\uXXXX` spelt out. */
export function searchable(path: string, text: string): string {
  const spelt = mayHoldMessages(path)
    ? text.replace(/\\u([3-9a-d][\da-f]{3})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
  return maskKeys(spelt).normalize();
}

export function roleOf(path: string, text: string, lineCount: number): Role {
  const isData = DATA.has(extensionOf(path)) || path.endsWith(".d.ts");
  const isGenerated =
    text.length > lineCount * MINIFIED_LINE_LENGTH || GENERATED_HEADER.test(text.slice(0, HEADER_LENGTH));
  const isTranslation = CJK_LOCALE.test(path) && mayHoldMessages(path);
  return isData || isTranslation || isGenerated || isSupporting(path) ? "supporting" : "source";
}

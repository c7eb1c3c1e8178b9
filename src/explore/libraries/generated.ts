// Names that a build or a framework makes from others, and that no file has until they are first used.

import { namesOf, partsOf } from "../../core/checks/sources";
import type { CachedFiles } from "../cached-files";

interface Generator {
  /** Matches a name that it makes. The first group to match is what it is made from, and without one, nothing is. */
  name: RegExp;
  /** The files that it reads, and what they contain when it is in use. */
  path: RegExp;
  sign?: RegExp;
  /** A word to find them by, when the name is made from nothing. */
  word?: string;
  /** What stands before the name where it is defined. */
  prefix?: string;
}

const PRISMA_TYPES =
  "Where|Create|Update|Upsert|Delete|Unchecked|OrderBy|Find|Select|Include|Omit|GetPayload|Scalar|Aggregate|GroupBy|Count|Delegate|DefaultArgs";

const GENERATORS: Record<string, Generator[]> = {
  Lombok: [
    { name: /^(?:get|set|is|with)([A-Z]\w*)$|^(\w+)Builder$/, path: /\.java$/, sign: /\blombok\b/ },
    { name: /^(?:builder|toBuilder|build|log)$/, path: /\.java$/, word: "lombok" },
  ],
  "Kotlin and Java, seen from each other": [{ name: /^(?:get|set)([A-Z]\w*)$|^(\w+)Kt$/, path: /\.kt$/ }],
  Prisma: [
    { name: new RegExp(`^([A-Z]\\w*?)(?:${PRISMA_TYPES})\\w*$|^(\\w+)$`), path: /\.prisma$/ },
    {
      name: /^(?:Prisma(?:Client\w*)?|Decimal|TransactionClient|\w*Json(?:Value|Null|Object)|DbNull|\$\w+|find(?:Many|(?:First|Unique)(?:OrThrow)?)|(?:create|update|delete)(?:Many(?:AndReturn)?)?|upsert|count|aggregate|groupBy)$/,
      path: /\.prisma$/,
      word: "model",
    },
  ],
  "Protocol Buffers": [
    {
      name: /^(?:[gG]et|[sS]et|[hH]as|[cC]lear|New|Register|Unimplemented|add(?:All)?)?(\w+?)(?:Client|Server|Stub|Servicer|Schema|List|_pb2(?:_grpc)?)?$/,
      path: /\.proto$/,
    },
  ],
  "GraphQL Code Generator, RTK Query and sqlc": [
    {
      name: /^(?:use(?:Lazy)?)?(\w+?)(?:Lazy|Suspense)?(?:Query|Mutation|Subscription|Document|Fragment)(?:Variables)?$/,
      path: /\.(graphql|gql|[jt]sx?)$/,
      sign: /^\s*(query|mutation|subscription|fragment) \w|\b(createApi|injectEndpoints)\b/m,
    },
    { name: /^(\w+)(?:Params|Row)$/, path: /\.sql$/, sign: /-- name:/ },
  ],
  Django: [
    {
      name: /^get_(\w+)_display$|^get_(?:next|previous)_by_(\w+)$|^(\w+)_(?:set|id)$|^([a-z_]+?)__\w+$/,
      path: /\.py$/,
      sign: /\bmodels\.\w/,
    },
  ],
  Laravel: [{ name: /^([a-z]\w+)$/, path: /\.php$/, prefix: "scope" }],
  Rails: [
    {
      name: /^(?:find_by_|build_|create_|saved_change_to_|will_save_change_to_|reload_)(\w+)$|^(\w+?)_(?:changed|was|ids?|before_last_save)$|^(?:new_|edit_)?(?:\w+_)?(\w+?)s?_(?:path|url)$/,
      path: /(^|\/)(app\/models\/.*|db\/schema|config\/routes)\.rb$/,
    },
  ],
  "Dart's build_runner": [
    {
      name: /^_\$(\w+?)(?:FromJson|ToJson)?$|^(\w+)Provider$/,
      path: /\.dart$/,
      sign: /^part '.*\.(g|freezed)\.dart'/m,
    },
  ],
  "Android and .NET": [
    {
      name: /^(\w+)Command$|^On(\w+)Chang(?:ed|ing)$|^([A-Z]\w+)$/,
      path: /\.cs$/,
      sign: /\[(ObservableProperty|RelayCommand)/,
    },
    { name: /^(?:R|BuildConfig|\w+Binding|\w+Directions)$/, path: /\.gradle(\.kts)?$/, word: "android" },
  ],
};

export async function isGenerated(symbol: string, files: CachedFiles): Promise<boolean> {
  const name = partsOf(symbol).at(-1) ?? "";
  for (const generator of Object.values(GENERATORS).flat()) {
    const match = generator.name.exec(name);
    const origin = match && (match.slice(1).find(Boolean) ?? generator.word);
    const isInUse = origin && files.files.some((path) => generator.path.test(path));
    if (isInUse && (await hasOrigin((generator.prefix ?? "") + origin, generator, files))) return true;
  }
  return false;
}

/** Generators change a name's case, so `getDueOn` may come from `dueOn` or `due_on`. */
async function hasOrigin(origin: string, { path, sign }: Generator, files: CachedFiles): Promise<boolean> {
  const folded = (name: string) => name.replaceAll("_", "").toLowerCase();
  const spellings = [origin, folded(origin), origin.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_")];
  for (const candidate of (await files.candidatesFor(spellings)).filter((one) => path.test(one))) {
    const [text = "", code = ""] = await Promise.all([files.read(candidate), files.codeOf(candidate)]);
    const names = namesOf(candidate.endsWith(".sql") ? text : code).map(folded);
    if (
      (sign?.test(text) ?? true) &&
      names.some((name) => [name, name.replace(/s$/, "")].includes(folded(origin)))
    ) {
      return true;
    }
  }
  return false;
}

// What may stand between a name and its value. Every repetition is bounded, so that no text is slow to read.

/** One way in which a value may follow a name. */
interface Link {
  /** Matches from the end of the name to the start of the value. */
  pattern: RegExp;
  /** Whether the value may be without quotes. */
  mayBeBare?: boolean;
  /** Whether ordinary code and prose look the same, so that plain words are no secret unless the name is a constant. */
  isLoose?: boolean;
  /** Whether any code may stand between the two, so that only a random value is a secret. */
  isDistant?: boolean;
}

const at = (source: string) => new RegExp(source, "y");

const QUOTE = String.raw`\\?["'\x60]`;
const CLOSE = String.raw`(?:${QUOTE})?[\])]{0,2}`;
const GAP = String.raw`[ \t]{0,120}`;
/** A formatter may move a long value to the next line. */
const BREAK = String.raw`\s{0,120}`;
const TYPE = String.raw`(?:\??: ?(?![ <])[\w.&'<>[\]|? ]{0,40}[\w>\]?]| (?:string|As String)|\[\d*\]| \{ get; set; \})`;
const ASSIGN = String.raw`(?::=|=>|(?:\?\??|\|\|)=|[!=]={1,2}|[:=])`;
const WRAPPER = String.raw`(?:(?:\[\]byte|Buffer\.from|SecretStr|String::from|Some)?[([]${BREAK}|(?<==)\{|ConvertTo-SecureString )?`;
const YAML_ANCHOR_OR_TAG = String.raw`(?:(?<=: )(?:&|!!)[\w-]{1,40} )?`;
const UNQUOTED_CODE = String.raw`[^\n"'\x60;,]{1,80}`;
const OTHERWISE = String.raw`(?:\|\||\?\?|\?:|or\b|\{|\.(?:unwrap_or(?:_else)?|orElse|default)\((?:\|_?\|)?)`;
const READ_VARIABLE = String.raw`[\w.:$]{1,60}(?:[[(]["']\w{1,60}["'][\])])?`;
const MORE_VARIABLES = `(?:${READ_VARIABLE}${BREAK}${OTHERWISE}${BREAK}){0,3}`;
const TRIM = String.raw`(?:\??\.(?:trim|strip)\(\))?`;

export const LINKS: Link[] = [
  // `password: string = "…"`
  { pattern: at(`${TYPE}${GAP}=${BREAK}${WRAPPER}`) },
  // `PASSWORD = "…"`, `"password": "…"`, `password: …`
  { pattern: at(`${CLOSE}${GAP}${ASSIGN}${BREAK}${WRAPPER}`) },
  { pattern: at(`${CLOSE}${GAP}(?::-|${ASSIGN})${GAP}${YAML_ANCHOR_OR_TAG}`), mayBeBare: true },
  // `env.PASSWORD || "…"`, and `password = env.OTHER || "…"`
  { pattern: at(`(?!\`)${CLOSE}${TRIM}${BREAK}${OTHERWISE}${BREAK}${MORE_VARIABLES}`), isLoose: true },
  {
    pattern: at(
      `(?:${TYPE})?${CLOSE}${GAP}[:=]${BREAK}${READ_VARIABLE}${BREAK}${OTHERWISE}${BREAK}${MORE_VARIABLES}`,
    ),
  },
  // `password = getenv("OTHER", "…")`, and `password = Field(default="…")`
  {
    pattern: at(
      String.raw`(?:${TYPE})?${CLOSE}${GAP}${ASSIGN}${GAP}[\w.]{1,40}\(${BREAK}(?:["'][A-Z\d_]{1,60}["'],${BREAK}(?:default ?[=:] ?)?|default ?[=:] ?)`,
    ),
  },
  // `PASSWORD: z.string().default("…")`
  { pattern: at(String.raw`${CLOSE}${GAP}[:=]${GAP}[\w.()]{1,80}\.default\(`) },
  // `password = isLive ? env.OTHER : "…"`
  { pattern: at(String.raw`${CLOSE} ?[:=] [\w.!]{1,60} \? ${READ_VARIABLE} : `), isLoose: true },
  // `getenv("PASSWORD", "…")`, `define("PASSWORD", "…")`
  {
    pattern: at(String.raw`(?<=[\w>]\(\s{0,40}["'][\w.-]{1,120})["'],${BREAK}(?:default ?[=:] ?)?`),
    isLoose: true,
  },
  // `setPassword("…")`
  { pattern: at(String.raw`(?<=\b(?:set|with)\w{1,40}|\.password)\(`) },
  // `<password>…<`, `key="Password" value="…"`, a property list, and a container's `name:` with `value:`
  {
    pattern: at(
      String.raw`(?<=<[\w.:-]{1,120}|(?:name|key)="[\w.-]{1,120})"?>${BREAK}(?:<!\[CDATA\[)?|</key>${BREAK}<string>`,
    ),
    mayBeBare: true,
  },
  { pattern: at(String.raw`["']?,?${BREAK}["']?\bvalue["']?${GAP}[:=]${GAP}`), mayBeBare: true },
  // Terraform's `variable "password" { default = "…" }`
  { pattern: at(String.raw`" \{[^{}]{0,300}?\bdefault${GAP}=${GAP}`) },
  // `ENV PASSWORD …`, `requirepass …`
  {
    pattern: at(String.raw`(?<=\b(?:ENV|setenv) \w{1,60}|requirepass)[ \t]{1,120}`),
    mayBeBare: true,
  },
  // `--password …`, `#define PASSWORD "…"`, `storePassword "…"`, "the password is …", and Markdown
  { pattern: at(String.raw`(?<=\s--[\w-]{1,60}| password) `), mayBeBare: true, isLoose: true },
  { pattern: at(String.raw`[ \t]{1,120}`), isLoose: true },
  {
    pattern: at(String.raw` (?:is|to|was)(?: now)?:? |(?::\*\*|\*\*:| {1,40}\|) `),
    mayBeBare: true,
    isLoose: true,
  },
  // `secret = new TextEncoder().encode("…")`
  { pattern: at(`${CLOSE} ?[:=] ${UNQUOTED_CODE}`), isDistant: true },
];

/** A value on lines of its own, in YAML or in a string of several lines. */
export const BLOCK = at(
  String.raw`${CLOSE}${GAP}[:=]${GAP}(?:[|>][+-]?|"""|'''|\x60)(?:\s{0,120}[\w+/=.-]{8,}(?=[\r\n"'\x60]|$)){1,400}`,
);

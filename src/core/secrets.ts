const SECRET_FILE = new RegExp(
  [
    String.raw`(^|/)\.env(rc)?(\.(?!example$|sample$|template$)[^/]*)?$`,
    String.raw`\.(env|pem|key|p12|pfx|jks|keystore|tfstate|tfvars)$`,
    String.raw`(^|/)(id_(rsa|dsa|ecdsa|ed25519)|\.npmrc|\.pypirc|\.netrc|\.pgpass|\.htpasswd|\.git-credentials)$`,
    String.raw`(^|/)\.?(secrets?|credentials|service-account[^/]*)(\.(json|ya?ml|toml|ini|txt|properties))?$`,
    String.raw`(^|/)\.(ssh|aws|gnupg)/`,
  ].join("|"),
  "i",
);

export const MASK = "[masked]";

const SHAPES = [
  // Not a branch such as `sk-12-cap-the-late-fee`.
  String.raw`sk-(?!(?:[a-z]+-|\d+-){1,20}[a-z]+\b(?!-))[\w-]{24,}|[sr]k_live_\w{16,}|lin_(?:api|oauth)_\w{20,}`,
  String.raw`gh[pousr]_\w{30,}|github_pat_\w{30,}|glpat-[\w-]{20,}|npm_[A-Za-z0-9]{36}|ATATT[\w=-]{40,}`,
  String.raw`(?:AKIA|ASIA)[A-Z0-9]{16}|xox[abps]-[\w-]{20,}|AIza[\w-]{35}`,
  // A JSON Web Token.
  String.raw`(?<!-)eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}`,
];
const KEY = new RegExp(String.raw`(?:\b|(?<=\\n))(?:${SHAPES.join("|")})`, "g");

/** These secrets have no fixed format, so they are recognised by context: in a URL, or in an assignment. */
const IN_URL = /(:\/\/[\w.%-]{0,64}:)(?![$%{<]|pass(?:word)?@)[^\s@/"'`]{4,128}(?=@)/g;
const ASSIGNED =
  /((?:secret|token|passw(?:or)?d|(?:api|access)[_-]?key)\w{0,20}["']?(?:: \w+)? {0,3}(?::=|=>|[:=]) {0,3}["']?)([\w+/=-]{20,200})(?![\w+/=(-])/gi;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?!-----)[^]){0,8000}/g;
/** Long runs or whole lines of base64. Code that only mentions a key's header has neither. */
const BASE_64 = /[A-Za-z0-9+/]{40,}={0,2}|(?<=\n[ \t]*)[A-Za-z0-9+/]{4,}={0,2}(?=\r?\n)/g;

export function isSecretFile(path: string): boolean {
  return SECRET_FILE.test(path);
}

/** Hides what looks like a key. Line numbers stay as they were. */
export function maskKeys(text: string): string {
  return text
    .replace(KEY, MASK)
    .replace(IN_URL, `$1${MASK}`)
    .replace(ASSIGNED, (whole, lead: string, value: string) => (looksRandom(value) ? lead + MASK : whole))
    .replace(PRIVATE_KEY, (block) => block.replace(BASE_64, MASK));
}

/** Whether letters and digits alternate in one long word, as they do in a key but not in a name or a path. */
function looksRandom(value: string): boolean {
  return value.split(/[^a-z0-9]/i).some((word) => word.length >= 12 && /\d[a-z]+\d/i.test(word));
}

/** For a message from a server, which may repeat what we sent it. */
export function withoutSecrets(message: string, secrets: string[]): string {
  return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, MASK) : text), message);
}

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

const KEY = new RegExp(
  [
    String.raw`\b(sk-[\w-]{24,}|[sr]k_live_\w{16,}|lin_(api|oauth)_\w{20,}|gh[pousr]_\w{30,}|github_pat_\w{30,})`,
    String.raw`\b((AKIA|ASIA)[A-Z0-9]{16}|xox[abps]-[\w-]{20,}|AIza[\w-]{35}|ATATT[\w=-]{40,}|glpat-[\w-]{20,}|npm_[A-Za-z0-9]{36})`,
    // A JSON Web Token.
    String.raw`(?<![\w-])eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}`,
  ].join("|"),
  "g",
);
/** These have no shape of their own, and are known by where they stand. */
const IN_URL = /(:\/\/[\w.%-]{1,64}:)(?=[^\s@/]{0,128}\d)[\w.%!*+~-]{8,128}(?=@)/g;
const ASSIGNED =
  /((?:secret|token|passw(?:or)?d|api_?key|access_?key)\w{0,20}["']?\s{0,3}[:=]\s{0,3}["'])(?=[^"'\n]{0,200}\d)(?=[^"'\n]{0,200}[a-z])[\w+/=-]{20,200}(?=["'])/gi;
const PRIVATE_KEY = /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[^-]+/g;

export function isSecretFile(path: string): boolean {
  return SECRET_FILE.test(path);
}

/** Hides what looks like a key. Line numbers stay as they were. */
export function maskKeys(text: string): string {
  const masked = text.replace(KEY, "[masked]").replace(IN_URL, "$1[masked]").replace(ASSIGNED, "$1[masked]");
  if (!masked.includes("PRIVATE KEY-----")) return masked;
  return masked.replace(PRIVATE_KEY, (key) => key.replace(/[^\n]+/g, "[masked]"));
}

/** For a message from a server, which may repeat what we sent it. */
export function withoutSecrets(message: string, secrets: string[]): string {
  return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, "[masked]") : text), message);
}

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

const KEY =
  /\b(sk-[\w-]{24,}|[sr]k_live_\w{16,}|lin_(api|oauth)_\w{20,}|gh[pousr]_\w{30,}|github_pat_\w{30,}|AKIA[A-Z0-9]{16}|xox[abps]-[\w-]{20,}|AIza[\w-]{35})/g;
const PRIVATE_KEY = /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[^-]+/g;

export function isSecretFile(path: string): boolean {
  return SECRET_FILE.test(path);
}

/** Hides keys of well-known shapes. Line numbers stay as they were. */
export function maskKeys(text: string): string {
  const masked = text.replace(KEY, "[masked]");
  if (!masked.includes("PRIVATE KEY-----")) return masked;
  return masked.replace(PRIVATE_KEY, (key) => key.replace(/[^\n]+/g, "[masked]"));
}

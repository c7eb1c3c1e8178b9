const anyOf = (...patterns: string[]) => new RegExp(patterns.join("|"), "i");

const DATA = String.raw`\.(json[c5]?|ya?ml|toml|ini|cfg|conf|config|txt|csv|xml|plist|properties)`;
const STAGE = "(prod(uction)?|stag(e|ing)|dev(elopment)?|test|qa|local|live)";

/** Files that hold keys by their very format. */
const KEY_FILE = anyOf(
  String.raw`\.(pem|key|p8|p12|pfx|ppk|jks|keystore|keytab|kdbx|ovpn|kubeconfig|tfstate)$`,
  String.raw`(^|/)id_(rsa|dsa|ecdsa|ed25519)[\w-]*$`,
  String.raw`(^|/)([._]netrc|\.(npmrc|pypirc|pgpass|htpasswd|git-credentials|dockercfg|s3cfg|boto|my\.cnf|vault[_-](token|pass\w*)))$`,
  String.raw`(^|/)\.(ssh|aws|gnupg|kube)/|(^|/)\.docker/config\.json$`,
);

/** Settings whose name says that they hold secrets. Source code never matches, whatever it is called. */
const SECRET_SETTINGS = anyOf(
  String.raw`(^|/)\.(flask)?env(rc)?([._-][^/]*)?$|[./]env\.${STAGE}$|^env\.${STAGE}$|\.env$|(^|/)\.dev\.vars$`,
  String.raw`\.tfvars(\.json)?$|(^|/)local\.settings\.json$|(^|/)kubeconfig([._-]${STAGE})?(${DATA})?$`,
  String.raw`(^|[/.])(secrets?|credentials)([._-]${STAGE})?$`,
  String.raw`(^|[/._-])(secrets?|credentials)([_-]${STAGE}|\.[^/]{1,40})?${DATA}$`,
  String.raw`(^|/)service-account[^/.]*(${DATA})?$|(service_?account|client_secret|firebase-adminsdk)[^/]*\.json$`,
  String.raw`(^|/)\.?(secrets?|credentials)/(.*/)?(\.?[^/.]+|[^/]*${DATA})$`,
);

/** Named like such settings, but a blank form of them, a translation, or part of a build. */
const HOLDS_NO_VALUES = anyOf(
  String.raw`[/._-](example|sample|template|dist|schema)(\.\w+)?$`,
  String.raw`(^|/)(locales?|i18n|\.github/workflows)/.*${DATA}$`,
  String.raw`(^|/)((package|composer|project|[jt]sconfig[^/]*)\.json|(Cargo|pyproject)\.toml|pom\.xml|(CMakeLists|requirements)\.txt|(Make|Docker)file|BUILD)$`,
);

const BACKUP_ENDING = /(\.(backup|bak|old|orig|save|\d+)|[~]){1,3}$/i;

export function isSecretFile(path: string): boolean {
  const original = path.replace(BACKUP_ENDING, "");
  return KEY_FILE.test(original) || (SECRET_SETTINGS.test(original) && !HOLDS_NO_VALUES.test(original));
}

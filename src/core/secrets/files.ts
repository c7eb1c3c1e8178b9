const anyOf = (...patterns: string[]) => new RegExp(patterns.join("|"), "i");

const DATA = String.raw`\.(json[c5]?|ya?ml|toml|ini|cfg|conf|config|txt|csv|xml|plist|properties)`;
const STAGE = "(prod(uction)?|stag(e|ing)|dev(elopment)?|test|qa|local|live)";

/** Files that hold keys by their very format. */
const KEY_FILE = anyOf(
  String.raw`\.(pem|key|p8|p12|pfx|ppk|jks|keystore|keytab|kdbx|ovpn|kubeconfig|tfstate|tfplan)$`,
  String.raw`(^|/)id_(rsa|dsa|ecdsa|ed25519)[\w-]*$`,
  String.raw`(^|/)([._]netrc|\.(npmrc|pypirc|pgpass|htpasswd|git-credentials|dockercfg|s3cfg|boto|terraformrc|sentryclirc|databrickscfg|(bash|zsh|psql|mysql)_history|my\.cnf|vault[_-](token|pass\w*)))$`,
  String.raw`(^|/)\.(ssh|aws|gnupg|kube)/|(^|/)\.docker/config\.json$`,
);

/** Settings whose name says that they hold secrets. Source code never matches, whatever it is called. */
const SECRET_SETTINGS = anyOf(
  String.raw`(^|/)\.(flask)?env(rc)?([._-][^/]*)?$|[./]env\.${STAGE}$|^env\.${STAGE}$|\.env$|(^|/)\.dev\.vars$`,
  String.raw`\.tfvars(\.json)?$|(^|/)local\.settings\.json$|(^|/)kubeconfig([._-]${STAGE})?(${DATA})?$`,
  String.raw`(^|[/.])(secrets?|credentials)([._-]${STAGE})?$`,
  String.raw`(^|[/._-])(secrets?|credentials)([_-]${STAGE}([_-]\w{1,20})?|\.[^/]{1,40})?${DATA}$`,
  String.raw`(^|/)(passwords?|db[_-]password|token)\.txt$|(^|[/._-])(api|private)[_-]?keys?\.txt$`,
  String.raw`(^|/)service-account[^/.]*(${DATA})?$|(service_?account|client_secret|firebase-adminsdk)[^/]*\.json$`,
  String.raw`(^|/)\.?(secrets?|credentials)/(.*/)?(\.?[^/.]+|[^/]*${DATA}|[^/]*\.(${STAGE}|token|secret|password|b64))$`,
);

/** Named like such settings, but a blank form of them, a translation, a screen or part of a build. */
const HOLDS_NO_VALUES = anyOf(
  String.raw`[/._-](example|sample|template|dist|schema)(\.\w+)?$|\.d\.ts$`,
  // Helm's templates, and the Kubernetes manifests that only refer to a secret or hold it encrypted.
  String.raw`(^|/)(charts?|helm)/(.*/)?templates/.*\.ya?ml$|(external|sealed)-?secrets?\.ya?ml$`,
  String.raw`(^|/)(locales?|i18n|l10n|intl|langs?|translations|openapi/(paths|schemas)|changelog|\.github/workflows)/.*${DATA}$`,
  String.raw`(^|/)res/(layout|drawable|menu|navigation)[\w-]*/[^/]*\.xml$`,
  String.raw`(^|/)((package|composer|project|[jt]sconfig[^/]*)\.json|(Cargo|pyproject)\.toml|pom\.xml|(CMakeLists|requirements)\.txt|(Make|Docker)file|BUILD)$`,
);

const BACKUP_ENDING = /(\.(backup|bak|old|orig|save|\d+)|[~]){1,3}$/i;

export function isSecretFile(path: string): boolean {
  const original = path.replace(BACKUP_ENDING, "");
  return KEY_FILE.test(original) || (SECRET_SETTINGS.test(original) && !HOLDS_NO_VALUES.test(original));
}

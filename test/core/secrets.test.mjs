import fc from "fast-check";
import { expect, it } from "vitest";
import { isSecretFile, maskKeys, maskKnownKeys } from "../../src/core/secrets";

const TAIL = "a1B2".repeat(9);

it.for([
  [`sk-ant-api03-${TAIL}`, "[masked]"],
  [`lin_api_${TAIL}`, "[masked]"],
  [`ATATT3x${TAIL}${TAIL}=0A`, "[masked]"],
  [`npm_${TAIL}`, "[masked]"],
  [`eyJ${TAIL}.eyJ${TAIL}.${TAIL}`, "[masked]"],
  ["postgres://app:s3cretpass@db/shelf", "postgres://app:[masked]@db/shelf"],
  ["redis://:pa$$word@db", "redis://:[masked]@db"],
  [`API_TOKEN=${TAIL}`, "API_TOKEN=[masked]"],
  [`"x-api-key": "${TAIL}"`, '"x-api-key": "[masked]"'],
  [`token: string = '${TAIL}'`, "token: string = '[masked]'"],
  [`"a\\nghp_${TAIL}"`, '"a\\n[masked]"'],
  [`CLIENT_SECRET = "${TAIL}"`, 'CLIENT_SECRET = "[masked]"'],
])("masks %s", ([text, masked]) => expect(maskKeys(text)).toBe(masked));

it.for([
  'const tokenName = "refresh_token_expiry_seconds"',
  "postgres://app:${PASSWORD}@db/shelf",
  'tokenUrl: "/api/v1/oauth/access_token", tokenizer = "sentence-transformers/all-MiniLM-L6-v2"',
  "token = computeSha256ChecksumV2(body)",
  "sk-1234-fix-late-fee-for-paperbacks",
  "It starts with `-----BEGIN PRIVATE KEY-----`.\n\nThe fee must stop.",
  "task-list-of-everything-that-is-overdue",
])("leaves %s", (text) => expect(maskKeys(text)).toBe(text));

it("masks a private key and keeps its lines", () => {
  const key = (...lines) =>
    [
      "-----BEGIN RSA PRIVATE KEY-----",
      "Proc-Type: 4,ENCRYPTED",
      "",
      ...lines,
      "-----END RSA PRIVATE KEY-----",
    ].join("\n");
  expect(maskKeys(key(TAIL + TAIL, TAIL + TAIL, "a1B2=="))).toBe(key("[masked]", "[masked]", "[masked]"));
});

const lines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.replaceAll("⏎", "\n").replaceAll("´", "`").replaceAll("＄", "$"));

// Each secret is between « and ». So that a case fits one line of a template, ⏎ is a line end, ´ a backtick and ＄ a dollar.
it.for(
  lines(String.raw`
DB_PASSWORD    = "«hunter2hunter2»"
DB_PASSWORD		= '«correct-horse-battery»'
DB_PASSWORD = "«correct horse battery staple»"
const apiKey = ´«${TAIL}»´;
const password = "«Tr0ub4dor&3»";
const dbPassword: string = "«swordfish»";
const clientSecret =⏎  "«Xq8~Q.a1B2.c3D4-e5F6_g7»";
const secret = "«${TAIL.repeat(20)}»";
const token = "«abc123.def456.ghi789»";
privateKey: "«0x${"4c08a1f3".repeat(8)}»",
SECRET_KEY = "«django-insecure-8x(k2#m$v%s!r^@w&=+p)z*1u-q_4e7»"
SECRET_KEY = (⏎    "«${TAIL}»"⏎    "«${TAIL}»"⏎)
SECRET_KEY=«django-insecure-8x(k2#m$v%s!r^@w=+p)z*1u-q_4e7»
API_KEYS = ["«${TAIL}»", "«${TAIL}»"]
STRIPE_KEY = "«live4f9a2b77»"
var jwtKey = []byte("«my_signing_phrase»")
const apiToken string = "«t0k3n-value»"
password := ´«s3cr3t!x»´
'password' => '«s3cr3t!x»',
static final String PASSWORD = "«CorrectHorse»";
const API_KEY: &str = "«f00dfeed99»";
public string Password { get; set; } = "«s3cr3t!x»";
#define WIFI_PASSWORD "«sunflower»"
storePassword "«andr0id-rel»"
if (password === "«letmein99»") open();
jwt.sign({ id, "role": role }, "«keyboard-cat»");
user.setPassword("«letmein99»");
{\"password\": \"«letmein99»\"}
const key = process.env.JWT_SECRET || "«keyboard-cat»";
const key = process.env["API_TOKEN"] ?? '«keyboard-cat»';
const sessionSecret = process.env.SESSION || "«keyboardcat»";
const value = process.env.X || "«${TAIL}»";
const key = process.env.JWT_SECRET?.trim() || process.env.OLD || "«keyboard-cat»";
config.get<string>("JWT_SECRET", "«keyboard-cat»")
const API_KEY_MAPS = "«k9Xw2-Lm4»";
<Password><![CDATA[«swordfish»]]></Password>
**Password:** «sw0rdfish»
비밀번호: «sw0rdfish»
redis://default:«k9/Xw2+Lm4=»@cache:6379
"-----BEGIN PRIVATE KEY-----\n«${TAIL}${TAIL}»\n«a1B2==»\n-----END PRIVATE KEY-----\n"
os.getenv("DB_PASSWORD", "«swordfish»")
os.environ.get("DB_PASSWORD") or "«swordfish»"
SECRET_KEY = os.environ.get(⏎    "DJANGO_SK",⏎    "«swordfish»",⏎)
env("SECRET_KEY", default="«swordfish»")
ENV.fetch("DB_PASSWORD") { "«swordfish»" }
ENV["DB_PASSWORD"] || "«swordfish»"
getenv('DB_PASSWORD') ?: '«swordfish»'
define('DB_PASSWORD', '«swordfish»');
env::var("DB_PASSWORD").unwrap_or("«swordfish»".into())
variable "db_password" {⏎  type = string⏎  default = "«swordfish»"⏎}
db:⏎  password: «hunter2»⏎  host: db
  password: «swordfish» # rotate
  password: «p@ss.w0rd!»
  api_key: «k9.Xw2-Lm4.Qz7»
  POSTGRES_PASSWORD: «Swordfish»
  client-secret: «correct-horse-battery»
  secret_key_base: «${TAIL}»
  token: >-⏎    «${TAIL}»⏎    «${TAIL}»⏎  user: mia
  - POSTGRES_PASSWORD=«swordfish»
  - name: DB_PASSWORD⏎    value: «swordfish»
  password: ＄{DB_PASSWORD:«swordfish»}
  PASS: ＄{DB_PASSWORD:-«swordfish»}
    client-key-data: «${TAIL}==»
kind: Secret⏎data:⏎  db: «aHVudGVyMg==»⏎---⏎kind: ConfigMap⏎data:⏎  mode: production
[db]⏎user = app⏎password = «swordfish»
db:⏎  user: app⏎  password: «sword.fish»
API_TOKEN=«${TAIL.repeat(20)}» npm start
spring.datasource.password=«swordfish»
spring.datasource.password = «sw0rd.fish»
aws_secret_access_key = «wJal/XUtnF3MI/K7MDENG+bPxRfiCYzz9KEYa1B2»
export DB_PASSWORD=«swordfish»
PGPASSWORD=«swordfish» psql -h db
ENV API_TOKEN «swordfish»
ENV API_TOKEN="«swordfish»"
deploy --password «sw0rdfish» --force
curl -u mia:«swordfish» https://example.com
mysql -u root -p«swordfish» shelf
CREATE USER app IDENTIFIED BY '«swordfish»';
CREATE USER app WITH PASSWORD '«swordfish»';
Server=db;User Id=sa;Password=«Sw0rd!fish»;Encrypt=true
"AccountName=shelf;AccountKey=«${TAIL}+/==»;EndpointSuffix=core"
host=db password=«hunter22» dbname=shelf
jdbc:mysql://db/shelf?user=app&password=«swordfish»&ssl=true
mongodb+srv://app:«p@ss.w0rd»@cluster.example.com/shelf
app:«swordfish»@tcp(db:3306)/shelf
https://«${TAIL}»@errors.example.com/4
<password>«swordfish»</password>
<add key="ApiKey" value="«sw0rdfish»" />
<property name="hibernate.connection.password">«swordfish»</property>
<key>API_KEY</key>⏎<string>«sw0rdfish»</string>
headers: { Authorization: "Bearer «abc.DEF-123_ghi»" }
curl -H 'Authorization: Token «9944b09199c62bcf»'
Authorization: Basic «dXNlcjpwYXNz»
"auth": "«bWlhOnN3b3JkZmlzaDk5OQ==»"
Set DB_PASSWORD=«hunter22», and restart
Change the admin password to «Xk39dke2»
-DB_PASSWORD = "«hunter22»"⏎+DB_PASSWORD = "«hunter33»"
kind: Secret⏎data:⏎  a: «aHVudGVy»⏎⏎  b: |⏎    «swordfish»⏎  # why⏎type: Opaque
items:⏎  - kind: Secret⏎    stringData:⏎      db: «swordfish»⏎    type: Opaque
  password: &db «sw0rdfish»
requests.get(url, auth=("mia", "«swordfish»"))
DriverManager.getConnection(url, "root", "«swordfish»")
jdbc:oracle:thin:app/«swordfish»@db:1521
Cookie: theme=dark; _shelf_session=«${TAIL}»; lang=en
createHmac("sha256", "«keyboard-cat»")
const secret = new TextEncoder().encode("«${TAIL}»");
const secret = isLive ? process.env.S : "«keyboard-cat9»";
JWT_SECRET: z.string().min(8).default("«keyboard-cat»"),
headers.set(name, "Bearer " + "«${TAIL}»")
<Map apiKey={"«f00dfeed99»"} />
$password = ConvertTo-SecureString "«sw0rdfish»" -AsPlainText
define( 'NONCE_SALT',  '«x7 {d}#f<g%^&*( ${TAIL}»' );
sshpass -p «swordfish» ssh db
docker login -u mia -p «swordfish» registry
https://api.telegram.org/bot123456789:«${TAIL}»/getMe
verify(body, "«whsec_${TAIL}»")
send("«SG.${"a1B2c".repeat(4)}xy.${"d3E4f".repeat(8)}xyz»")
load("«hf_${"aBcDeFgHiJkLmNoPq".repeat(2)}»")
post("«https://hooks.slack.com/services/T0123ABCD/B0123ABCD/${TAIL}»")
`),
)("masks %j", (marked) => {
  const masked = marked.replace(/«.*?»/g, "[masked]");
  expect([maskKeys(marked.replace(/[«»]/g, "")), maskKeys(masked)]).toEqual([masked, masked]);
});

it.for(
  lines(String.raw`
password = request.password
password = form.cleaned_data["password1"]
self.password = raw_password
password = password1
login(username=username, password=password)
override_settings(SECRET_KEY=old_key)
SECRET_KEY = get_random_secret_key()
SECRET_KEY = os.environ["SECRET_KEY"]
API_KEY = DEFAULT_API_KEY
const token = await getToken(request);
const secret = process.env.APP_SECRET || process.env.DATABASE_URL;
  password: hashedPassword,
  password: user.passwordHash
  password: string;
  password: SecretStr
  privateKey: Uint8Array
  API_KEY: z.string().min(1),
  API_KEY: string
  secret: Optional[str] = None
  password: { type: String, required: true },
func login(password string, token *oauth2.Token) error {
"password": "Password",
"password": "Mot de passe",
"password": "Contraseña",
"new-password": "Wachtwoord",
"no-match-password": "パスワードが一致しません。",
"short-password": "密码至少需要8个字符",
login.password=\ube44\ubc00\ubc88\ud638
  forgot_password: Forgot your password?
<string name="password">Passwort</string>
<label>Password: <input type="password" name="password" autocomplete="current-password"></label>
password: { id: "label.password", defaultMessage: "Password" },
INVALID_PASSWORD = "Invalid password"
RESET_PASSWORD = "reset-password"
INVALID_API_KEY = "unauthorized"
API_KEY = "OPENAI_API_KEY"
API_KEY_HEADER = "x-api-key"
fields = ("password", "last_login")
User.objects.values("password", "last_login")
fetch(url, { credentials: "same-origin" })
if (token === "identifier") next();
client.login(username="mia", password="secret")
PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
privateKey = "./keys/server.pem"
"jsonwebtoken": "^9.0.2",
API_KEY=your-api-key-here
DB_PASSWORD=⏎DB_HOST=localhost
DB_PASSWORD=＄{DB_PASSWORD}
export API_TOKEN="＄(cat token.txt)"
  token: ＄{{ secrets.GITHUB_TOKEN }}
  password: <%= ENV["DB_PASSWORD"] %>
  password: !vault |
Authorization: ´Bearer ＄{token}´
Use Bearer authentication, or Basic authentication.
The password is required, and --password overrides it.
http://localhost:3000?to=mia@example.com
url = "/login?password="+password1+"&next=1"
STORAGE_KEY = "memos-draft-v2"
S3_KEY = "uploads/2024/cover.png"
PASSWORD_HASH_ALGORITHM = "argon2id"
SMTP_PASSWORD = "your-16-char-app-password"
The token is base64-encoded
const icon = showPassword ? "eye-off-2" : "eye-open";
const token = t("settings.apiToken2");
Cookie: theme=dark; lang=en-US
kind: ConfigMap⏎data:⏎  mode: production⏎refs:⏎  - kind: Secret
author = "mia1987", bypass = "cache123"
`),
)("leaves %j", (text) => expect(maskKeys(text)).toBe(text));

it.for([
  "password=",
  'token:"',
  "a://b:",
  "key.",
  "Bearer ",
  " ",
  "sk-",
  "curl ",
  "-----BEGIN PRIVATE KEY-----\n ",
])("gets through 100,000 characters of %j", (piece) =>
  expect(maskKeys(`secret=1 ${piece.repeat(100_000 / piece.length)}`)).toMatch(/^secret=1 /),
);

it("masks any key that Django generates, with or without quotes", () => {
  const characters = "abcdefghijklmnopqrstuvwxyz0123456789!@#$%^&*(-_=+)";
  const keys = fc.noBias(fc.string({ unit: fc.constantFrom(...characters), minLength: 50, maxLength: 50 }));
  const leaks = fc
    .sample(keys, { numRuns: 500, seed: 1 })
    .flatMap((key) => [`SECRET_KEY = "${key}"`, `SECRET_KEY=django-insecure-${key}`])
    .filter((line) => !/^SECRET_KEY( = "\[masked\]"|=\[masked\])$/.test(maskKeys(line)));
  expect(leaks).toEqual([]);
});

it("masks only the commonest tokens for the index", () => {
  const tokens =
    `sk- sk_live_ whsec_ lin_api_ lin_oauth_ ghp_ github_pat_ glpat- npm_ xoxb- ATATT3xFf eyJ${TAIL}.eyJ${TAIL}.`
      .split(" ")
      .map((start) => start + TAIL)
      .concat(`AKIA${"A1".repeat(8)}`, `AIza${TAIL.slice(1)}`);
  expect(tokens.map(maskKnownKeys)).toEqual(tokens.map(() => "[masked]"));
  expect(maskKnownKeys('password = "hunter22"')).toBe('password = "hunter22"');
});

it("knows files of secrets from code, blank forms and builds", () => {
  const hidden = `secrets/db.txt deploy/secrets/prod/db_password secrets.prod.yaml config/prod.secrets.json
    secrets-prod.yml k8s/db-secret.yaml .env-production .env_local .env.local.bak prod.env config/env.production .dev.vars
    terraform.tfstate.backup terraform.tfstate.1700000000.backup prod.tfvars.json kubeconfig .kube/config
    .docker/config.json serviceAccountKey.json client_secret_12.apps.json AuthKey_A1.p8 id_rsa_deploy server.key.old
    secrets-prod-eu.yaml secrets/api.token secrets/db.prod passwords.txt api_keys.txt token.txt prod.tfplan .bash_history`;
  const shown = `src/secrets/manager.ts secrets.py src/secrets/README.md src/secrets/Form.vue lib/credentials.rb
    packages/secrets/package.json .env.example .env.production.example .env.dist secrets.example.yaml src/env.ts
    src/env.test.ts .github/workflows/rotate-secrets.yml locales/en/credentials.json id_rsa.pub kubeconfig.go
    secret-santa.json .environment.js .env.d.ts charts/shelf/templates/secret.yaml k8s/external-secret.yaml
    res/layout/activity_credentials.xml lang/en/credentials.json openapi/paths/credentials.yaml emails/reset_password.txt`;
  expect(hidden.split(/\s+/).filter((path) => !isSecretFile(path))).toEqual([]);
  expect(shown.split(/\s+/).filter(isSecretFile)).toEqual([]);
});

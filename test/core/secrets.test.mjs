import { expect, it } from "vitest";
import { maskKeys } from "../../src/core/secrets";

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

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
  [`CLIENT_SECRET = "${TAIL}"`, 'CLIENT_SECRET = "[masked]"'],
])("masks %s", ([text, masked]) => expect(maskKeys(text)).toBe(masked));

it.for([
  'const tokenName = "refresh_token_expiry_seconds"',
  "postgres://app:${PASSWORD}@db/shelf",
  "task-list-of-everything-that-is-overdue",
])("leaves %s", (text) => expect(maskKeys(text)).toBe(text));

it("masks a private key and keeps its lines", () => {
  const key = (body) => `-----BEGIN PRIVATE KEY-----\n${body}\n${body}\n-----END PRIVATE KEY-----`;
  expect(maskKeys(key(TAIL))).toBe(key("[masked]"));
});

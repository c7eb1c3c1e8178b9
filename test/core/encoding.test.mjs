import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { decodeExactly, encodeLike } from "../../src/core/encoding";

it.for([
  ["cp949", "연체료가 책값을 넘습니다"],
  ["cp949", "똠방각하 제목이 검색되지 않습니다"],
  ["windows-1252", "La pénalité dépasse le prix – 9 €"],
  ["windows-1252", "Größe ändern"],
])("reads %s: %s", ([codePage, text]) => expect(decodeExactly(iconv.encode(text, codePage))).toBe(text));

it.for([
  ["shift_jis", "延滞料金が本の価格を超えています"],
  ["gbk", "滞纳金超过了书的价格"],
  ["windows-1251", "Штраф превышает цену книги"],
  ["utf16le", "No mark"],
])("does not take %s for something else", ([codePage, text]) =>
  expect(decodeExactly(iconv.encode(text, codePage))).toBeUndefined(),
);

it("nor UTF-8 with a stray byte", () => {
  expect(
    decodeExactly(Buffer.concat([Buffer.from("The member’s fee was "), Buffer.of(0xa3, 0x35)])),
  ).toBeUndefined();
});

it("writes what a code page lacks as a reference, and reads it back", () => {
  const bytes = encodeLike("Déjà → 상한", iconv.encode("Déjà vu, again", "windows-1252"));
  expect([iconv.decode(bytes, "windows-1252"), decodeExactly(bytes)]).toEqual([
    "Déjà &#x2192; &#xC0C1;&#xD55C;",
    "Déjà → 상한",
  ]);
});

it("turns to UTF-8 when the code page could no longer be told from the bytes", () => {
  const bytes = encodeLike("é", iconv.encode("Déjà vu, again", "windows-1252"));
  expect(Buffer.from(bytes).toString()).toBe("é");
});

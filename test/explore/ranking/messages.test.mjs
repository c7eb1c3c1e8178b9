import { expect, it } from "vitest";
import { plainFolder } from "../../support/folders.mjs";
import { first, pathsOf, ranked, reasonsOf } from "../../support/ranking.mjs";

it.for([
  ["Korean", "lateFee가 0으로 나옵니다", "function lateFee() {}"],
  ["Korean", "연체료가 잘못 계산됩니다", "// 연체료를 계산한다"],
  ["Korean, decomposed", "연체료가 잘못됩니다", "// 연체료를 계산한다".normalize("NFD")],
  ["Japanese", "lateFeeが0になる", "function lateFee() {}"],
  ["Japanese", "延滞料金の計算がおかしい", "// 延滞料金を求める"],
  ["Chinese", "lateFee返回了零", "function lateFee() {}"],
  ["Chinese", "逾期费用算错了", "// 返回逾期费用"],
])("%s: %s finds %s", async ([, title, text]) => {
  const project = plainFolder({ "a.js": "// 예약, 予約, 预约\nfunction hold() {}", "z.js": text });
  expect(pathsOf(await ranked(project, title))).toEqual(["z.js"]);
});

const KOREAN = ["연체료 납부 버튼이 눌리지 않아요", "연체료 납부"];
const JAPANESE = ["延滞料金を支払うボタンが押せない", "延滞料金を支払う"];
const CHINESE = ["支付逾期费按钮没有反应", "支付逾期费"];

it.for([
  [
    "locales/ko.json",
    '{"holds":{"pay":"예약 취소"},"loans":{"pay":"연체료 납부"}}',
    KOREAN,
    "z.tsx",
    't("loans.pay")',
    "loans.pay",
  ],
  ["locales/ko/loans.json", '{ "pay": "연체료 납부" }', KOREAN, "z.tsx", 't("loans:pay")', "loans:pay"],
  [
    "i18n/ko.ts",
    "export default {\n  loans: {\n    payNow: '연체료 납부',\n  },\n};",
    KOREAN,
    "z.vue",
    "messages.loans.payNow",
    "loans.payNow",
  ],
  [
    "config/locales/ja.yml",
    "ja:\n  loans:\n    pay: 延滞料金を支払う\n",
    JAPANESE,
    "z.erb",
    "<%= t('loans.pay') %>",
    "loans.pay",
  ],
  [
    "config/locales/ja.yml",
    "ja:\n  loans:\n    pay: 延滞料金を支払う\n",
    JAPANESE,
    "z.erb",
    "<%= t('.pay') %>",
    "pay",
  ],
  [
    "lang/ja/loans.php",
    "<?php\nreturn [\n  'pay' => '延滞料金を支払う',\n];",
    JAPANESE,
    "z.php",
    "__('loans.pay')",
    "loans.pay",
  ],
  [
    "locale/zh_Hans/app.po",
    'msgid ""\n"Pay the "\n"fee (now)"\nmsgstr "支付逾期费"\n',
    CHINESE,
    "z.py",
    '_("Pay the fee (now)")',
    "Pay the fee (now)",
  ],
  [
    "res/values-zh/strings.xml",
    '<resources><string name="pay_fee">支付逾期费</string></resources>',
    CHINESE,
    "Z.kt",
    "R.string.pay_fee",
    "pay_fee",
  ],
  [
    "messages_zh.properties",
    "loans.pay=\\u652f\\u4ed8\\u903e\\u671f\\u8d39",
    CHINESE,
    "Z.java",
    'text("loans.pay")',
    "loans.pay",
  ],
  ["i18n/ko.toml", '[loans]\npay = "연체료 납부"', KOREAN, "z.go", 'T("loans.pay")', "loans.pay"],
  [
    "messages.ja.xlf",
    '<xliff><trans-unit id="payFee"><source>Pay</source><target>延滞料金を支払う</target></trans-unit></xliff>',
    JAPANESE,
    "z.ts",
    'text("payFee")',
    "payFee",
  ],
  [
    "ko.lproj/Localizable.strings",
    '"Pay fee" = "연체료 납부";',
    KOREAN,
    "Z.swift",
    'Text("Pay fee")',
    "Pay fee",
  ],
  [
    "Texts.ko.resx",
    '<root><data name="PayFee">\n<value>연체료 납부</value></data></root>',
    KOREAN,
    "Z.cs",
    "Texts.PayFee",
    "Texts.PayFee",
  ],
])(
  "a text in %s leads to the code that uses its key",
  async ([catalogue, content, [title, text], path, use, key]) => {
    const project = plainFolder({ [catalogue]: content, [path]: `\n${use}`, "a.js": 't("holds.pay")' });
    const files = await ranked(project, title);
    expect(pathsOf(files)).toEqual([path, catalogue]);
    expect([reasonsOf(files[0]), files[0].reasons[0].line]).toEqual([
      [`uses \`${key}\`, the key of \`${text}\``],
      2,
    ]);
  },
);

it("does not follow a key that is used everywhere", async () => {
  const users = Array.from({ length: 9 }, (_, index) => [`${index}.js`, 't("cancel")']);
  const project = plainFolder({ "ko.json": '{ "cancel": "취소" }', ...Object.fromEntries(users) });
  expect(pathsOf(await ranked(project, "취소가 안 됩니다"))).toEqual(["ko.json"]);
});

it("prefers a comment that fits the ticket to a text that shares one word with it", async () => {
  const project = plainFolder({
    "ko.json": '{ "title": "회원" }',
    "a.js": 't("title")',
    "z.js": "// 회원의 연체료는 휴관일을 빼고 계산한다",
  });
  expect((await first(project, "회원 연체료 계산에 휴관일이 들어갑니다")).path).toBe("z.js");
});

it("gives as a reason only the part of a sentence that matches", async () => {
  const best = await first(
    plainFolder({ "a.js": "// 休館日を除いて延滞料金を求める" }),
    "延滞料金がおかしい",
  );
  expect(reasonsOf(best)).toEqual(["mentions `延滞料金`"]);
});

it("does not take a function for the key of the same name", async () => {
  const project = plainFolder({
    "ko.json": '{ "findOwner": "소유자 찾기" }',
    "a.js": "function findOwner() {}",
  });
  expect(pathsOf(await ranked(project, "소유자 찾기가 느립니다"))).toEqual(["ko.json"]);
});

it("points to the passage and the definition that use the key", async () => {
  const source = `function other() {\n${"  step();\n".repeat(20)}}\nfunction button() {\n  return t("loans.pay");\n}\n`;
  const project = plainFolder({ "ko.json": '{ "loans": { "pay": "연체료 납부" } }', "a.js": source });
  expect(await first(project, KOREAN[0])).toMatchObject({
    passages: [{ start: 23, end: 25 }],
    definitions: [{ name: "button" }],
  });
});

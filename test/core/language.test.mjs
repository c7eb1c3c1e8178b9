import { expect, it } from "vitest";
import { resolveLanguage } from "../../src/core/language";

it.for([
  [{ title: "lateFee가 priceCents를 넘음" }, "ko"],
  [
    { title: "Fee bug", description: "연체료가 계속 늘어납니다.\n```\nlong English stack trace here\n```" },
    "ko",
  ],
  [{ title: 'The label "연체료" is cut off' }, "auto"],
  [{ title: "Fee bug", locale: "ko_KR.UTF-8" }, "ko"],
  [{ title: "Fee bug", locale: "kok-IN" }, "auto"],
  [{ title: "Fee bug", setting: "ko-KR" }, "ko"],
  [{ title: "연체료 버그", setting: "en", locale: "ko" }, "en"],
])("%j is %s", ([sources, language]) => {
  expect(resolveLanguage({ setting: "auto", locale: "en", description: "", ...sources })).toBe(language);
});

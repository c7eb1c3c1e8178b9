// Screenshots of each stage in test-results/, by language, theme and width, with axe run on each.
import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { violationsIn } from "../support/accessibility.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, feePlan, PLACES_QUESTION } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";

const THEMES = {
  light: "Default Light Modern",
  dark: "Default Dark Modern",
  contrast: "Default High Contrast",
};
/** Beside the sidebar, the narrow panel is 400 pixels wide. */
const WIDTHS = { narrow: 760, wide: 1400 };
const WORDS = {
  en: {
    go: "Use suggestions",
    save: "Save",
    saved: "Saved",
    retry: "Try again",
    handOff: "Hand off",
    start: "Start and copy",
    backlog: "Triage and Plan Backlog",
    all: "The whole backlog",
    begin: "Begin",
    model: "Choose Model",
    connect: "Connect Claude",
  },
  ko: {
    go: "추천대로",
    save: "저장",
    saved: "저장됨",
    retry: "다시 시도",
    handOff: "넘기기",
    start: "시작하고 복사",
    backlog: "백로그 분류 및 계획",
    all: "백로그 전체",
    begin: "시작",
    model: "모델 선택",
    connect: "Claude 연결",
  },
};

const CASES = Object.keys(WORDS).flatMap((language) => Object.keys(THEMES).map((theme) => [language, theme]));

it.for(CASES)("%s %s", async ([language, theme]) => {
  const words = WORDS[language];
  const claude = await claudeSaying(
    replies.ask(CAP_QUESTION, PLACES_QUESTION),
    replies.brokenStream(),
    replies.submit(feePlan()),
  );
  const settings = { "workbench.colorTheme": THEMES[theme], "planTicket.language": "en" };
  const editor = await openEditor(sampleProject(), { claude, language, settings });
  const { page, panel, button, region, command, row } = editor;
  const look = async (stage, shown) => {
    await shown.waitFor();
    for (const [name, width] of Object.entries(WIDTHS)) {
      await page.setViewportSize({ width, height: 900 });
      await page.waitForTimeout(500);
      await editor.screenshot(`looks ${stage} ${language} ${theme} ${name}`);
      const spill = await panel.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth);
      expect.soft([spill, await violationsIn(panel)], `${stage} ${name}`).toEqual([0, []]);
    }
  };

  await command(`Plan Ticket: ${words.model}`);
  await row("Claude").click();
  await editor.type(words.connect, claude.access.apiKey);
  await page.keyboard.press("Enter");
  await row("Claude Opus 5.5").click();
  await editor.showSidebar();
  await editor.treeItem(/^SHELF-1 Late/).click();
  await look("questions", button(words.go));
  await button(words.go).click();
  await look("failure", button(words.retry));
  await button(words.retry).click();
  await look("review", button(words.save));
  await button(words.save).click();
  await look("saved", region(words.saved));
  await button(words.handOff).click();
  await look("start", button(words.start));
  await command(`Plan Ticket: ${words.backlog}`);
  await row(words.all).click();
  await look("board", button(words.begin));
});

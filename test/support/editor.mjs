import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, inject, onTestFinished } from "vitest";
import { serveEditor } from "../../scripts/lib/browser-editor.mjs";
import { findChromium, root } from "../../scripts/lib/setup.mjs";
import { builtInsAt, installedOnce } from "./extensions.mjs";

const RESULTS = join(root, "test-results");
/** With no graphics card, every frame costs. */
const STILL = {
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
};

/** A real VS Code with the packaged extension, in Chromium, for one test. Only the stand-ins are within its reach. */
export async function startEditor(
  project,
  {
    linear,
    github,
    claude,
    withEditorModel,
    settings,
    isInstalled = true,
    asksForTrust,
    language = "en",
    withProbe,
    flags = [],
  } = {},
) {
  const standIns = [
    withEditorModel && "editor-model",
    github && "github-sign-in",
    withProbe && "probe",
  ].filter(Boolean);
  const builtIns = builtInsAt(project.outside("built-in"), standIns);
  const server = await serveEditor({
    profile: project.outside("editor"),
    extensions: isInstalled ? await installedOnce() : undefined,
    settings: { ...STILL, ...settings, ...(withEditorModel && { "chat.disableAIFeatures": false }) },
    asksForTrust,
    flags: ["--vscode-option", `builtin-extensions-dir=${builtIns}`, ...flags],
    environment: {
      NODE_COMPILE_CACHE: join(inject("shared").folder, "compiled"),
      PLAN_TICKET_HOME: project.home,
      LINEAR_API_URL: linear?.access.apiUrl,
      GITHUB_API_URL: github?.access.apiUrl,
      STAND_IN_TOKEN: github?.access.token,
      ANTHROPIC_BASE_URL: claude?.access.baseUrl,
      STAND_IN_KEY: withEditorModel && claude.access.apiKey,
    },
  });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({
    viewport: { width: 1400, height: 900 },
    locale: "en-US",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  // What a language pack would set. The editor's own words stay English, and extensions get theirs.
  await page.addInitScript((wanted) => (globalThis._VSCODE_NLS_LANGUAGE = wanted), language);
  page.setDefaultTimeout(45_000);
  const editor = driverFor(page, server.origin);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") {
      await editor.screenshot(`failed ${task.name.slice(0, 40).replace(/\W+/g, " ")}`);
    }
    await browser.close();
    await server.stop();
  });
  return editor;
}

export async function openEditor(project, options) {
  const editor = await startEditor(project, options);
  await editor.open({ folder: project.root });
  return editor;
}

function driverFor(page, origin) {
  const panel = page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  const input = page.locator(".quick-input-widget input.input");
  const row = (text) => page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first();
  const showSidebar = () => page.locator('.activitybar a.action-label[aria-label^="Plan Ticket"]').click();
  const treeItem = (name) => page.getByRole("treeitem", { name }).first();
  const driver = {
    page,
    origin,
    panel,
    input,
    row,
    button: (name) => panel.getByRole("button", { name, exact: true }),
    region: (name) => panel.getByRole("region", { name, exact: true }),

    async open(query) {
      await page.goto(`${origin}/?${new URLSearchParams(query)}`);
      await page.locator(".monaco-workbench").waitFor();
    },

    /** The palette does not refresh when an extension registers late, so this tries again. */
    async command(title) {
      const entry = page.locator(".quick-input-list .label-name", { hasText: new RegExp(`^${title}$`) });
      for (let attempt = 1; ; attempt++) {
        try {
          await page.keyboard.press("F1");
          await input.fill(`>${title}`, { timeout: 3000 });
          return await entry.first().click({ timeout: 3000 });
        } catch (error) {
          if (attempt === 15) throw error;
          await page.keyboard.press("Escape");
        }
      }
    },

    /** Types into the input box or the picker that has this title. */
    async type(title, text) {
      await page.locator(".quick-input-title", { hasText: title }).waitFor();
      await input.fill(text);
    },

    /** The editor starts a hover only on a movement that follows another, and drops it if anything is redrawn. */
    async restOn(target, hasText) {
      const hover = page.locator(".monaco-hover:visible", { hasText });
      const nudge = async () => {
        await page.mouse.move(0, 0);
        for (const x of [60, 100]) await target.hover({ position: { x, y: 8 } });
      };
      await expect.poll(async () => (await hover.count()) > 0 || nudge(), { interval: 2000 }).toBe(true);
    },

    /** By the row's left edge, which another row's preview does not cover. */
    async pressOnRow(name, action, result) {
      await treeItem(name).hover({ position: { x: 30, y: 8 } });
      await treeItem(name).getByRole("button", { name: action }).first().click();
      await result.waitFor();
    },

    async chooseClaude(claude) {
      await driver.command("Plan Ticket: Choose Model");
      await row("Claude").click();
      await driver.type("Connect Claude", claude.access.apiKey);
      await page.keyboard.press("Enter");
      await row("Claude Opus 5.5").click();
    },

    showSidebar,
    treeItem,

    async clickTicket(name) {
      await showSidebar();
      await page.getByRole("tree", { name: "Tickets" }).getByRole("treeitem", { name }).first().click();
    },

    async screenshot(name) {
      mkdirSync(RESULTS, { recursive: true });
      await page.screenshot({ path: join(RESULTS, `${name}.png`) });
    },
  };
  return driver;
}

import axe from "axe-core";

/** What axe finds serious or critical in the panel as it now is. */
export async function violationsIn(panel) {
  const frame = await (await panel.locator("body").elementHandle()).ownerFrame();
  if (await frame.evaluate("!window.axe")) await frame.evaluate(axe.source);
  const { violations } = await frame.evaluate('axe.run(document, { resultTypes: ["violations"] })');
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, any }) => `${id} at ${target}: ${any[0]?.message ?? ""}`),
    );
}

/** Presses Tab until the control has the focus, as someone without a pointer would. */
export async function tabTo(page, control) {
  await control.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (
      await control.evaluate(
        (element) => element.ownerDocument.hasFocus() && element.matches(":focus-visible"),
      )
    ) {
      return;
    }
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reached ${control}.`);
}

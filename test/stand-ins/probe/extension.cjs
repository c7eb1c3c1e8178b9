// Profiles the extension host from before Plan Ticket starts, and notes each time that its event loop is held.
const { mkdirSync, writeFileSync } = require("node:fs");
const { Session } = require("node:inspector/promises");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const vscode = require("vscode");

const microseconds = () => Number(process.hrtime.bigint() / 1000n);

exports.activate = async () => {
  // Plan Ticket waits for us. Sooner, its times would include waiting for the browser to draw, on the same cores.
  await sleep(5000);
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  let [stalls, last, count] = [[], microseconds(), 0];
  setInterval(() => {
    const now = microseconds();
    if (now - last > 5000) stalls.push([last, now]);
    last = now;
  }, 1);

  vscode.commands.registerCommand("probe.write", async () => {
    const { profile } = await session.post("Profiler.stop");
    mkdirSync(process.env.PLAN_TICKET_HOME, { recursive: true });
    writeFileSync(
      join(process.env.PLAN_TICKET_HOME, `profile-${count++}.json`),
      JSON.stringify({ profile, stalls }),
    );
    await session.post("Profiler.start");
    [stalls, last] = [[], microseconds()];
  });
  vscode.commands.registerCommand("probe.blank", () => {
    vscode.window.createWebviewPanel("blank", "Blank", vscode.ViewColumn.Active).webview.html =
      "<h1>Blank</h1>";
  });
};

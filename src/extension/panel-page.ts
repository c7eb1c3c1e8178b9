import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { TicketSummary } from "../core/ticket";
import { LOCALE } from "../core/words";

/** Loads the React app. The policy allows our own files alone, so a ticket can neither run nor fetch anything. */
export function loadPage(
  view: vscode.WebviewPanel,
  extensionUri: vscode.Uri,
  listed: TicketSummary | undefined,
): void {
  const { webview } = view;
  const folder = vscode.Uri.joinPath(extensionUri, "dist", "webview");
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  const heading = listed
    ? `<main><header><h1><span class="identifier">${asText(listed.identifier)}</span> ${asText(listed.title)}</h1></header></main>`
    : "";
  const translations = JSON.stringify(vscode.l10n.bundle ?? {}).replaceAll("<", "\\u003c");
  view.iconPath = vscode.Uri.joinPath(extensionUri, "media", "tab.svg");
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="${LOCALE}">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Plan Ticket</title>
    <link rel="stylesheet" href="${asset("main.css")}">
  </head>
  <body>
    <div id="root">${heading}</div>
    <script id="translations" type="application/json">${translations}</script>
    <script defer nonce="${nonce}" src="${asset("main.js")}"></script>
  </body>
</html>`;
}

function asText(text: string): string {
  return text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

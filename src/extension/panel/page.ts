import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { TicketSummary } from "../../core/ticket";
import { LOCALE } from "../../core/words";

/** Matches the app's own styles, so that the heading does not move when they load. */
const FIRST_STYLE = `
body { padding: 0 }
main { box-sizing: border-box; max-width: 1180px; margin: 0 auto; padding: 16px 20px 0 }
h1 { margin: 0; font-size: 1.5em; font-weight: 600; line-height: 1.3 }
.identifier { font-weight: 400; color: var(--vscode-descriptionForeground) }`;

/** The editor shows a page only once it has loaded, so the app is fetched after that. */
const LOADER = `
const { nonce, dataset } = document.currentScript;
const add = (tag, fields) => document.head.append(Object.assign(document.createElement(tag), fields));
addEventListener("load", () => setTimeout(() => {
  add("link", { rel: "preload", as: "script", href: dataset.app, nonce });
  add("link", { rel: "stylesheet", href: dataset.style, onload: () => add("script", { src: dataset.app, nonce }) });
}), { once: true });`;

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
  const policy = `default-src 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; font-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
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
    <style nonce="${nonce}">${FIRST_STYLE}</style>
  </head>
  <body>
    <div id="root">${heading}</div>
    <script id="translations" type="application/json">${translations}</script>
    <script nonce="${nonce}" data-style="${asset("main.css")}" data-app="${asset("main.js")}">${LOADER}</script>
  </body>
</html>`;
}

function asText(text: string): string {
  return text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

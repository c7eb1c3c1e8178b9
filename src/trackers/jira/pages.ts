import { t } from "@vscode/l10n";
import { unique } from "../../core/collections";
import { messageOf } from "../../core/failure";
import { ticketTextOf, type Page, type Ticket } from "../../core/ticket";
import type { Call } from "../tracker";
import { adfSchema } from "./adf/node";
import { markdownOf } from "./adf/read";
import { jsonIn, type JiraClient } from "./client";
import { remoteLinksSchema, wikiPageSchema } from "./replies";

const MAX_PAGES = 4;

/** Only this site's Confluence is read, and only by a page's number, so no address from a ticket is ever fetched. */
export async function pagesLinkedBy(
  ticket: Ticket,
  client: JiraClient,
  call: Call,
): Promise<{ pages: Page[]; warnings: string[] }> {
  const remote = await client.send(
    { route: "GET issue/{}/remotelink", ids: [ticket.id], reply: remoteLinksSchema },
    call,
  );
  const written =
    ticketTextOf(ticket)
      .replaceAll("\\", "")
      .match(/https?:\/\/[^\s<>()[\]]+/g) ?? [];
  const links = unique([...written, ...remote.map(({ object }) => object.url)]).filter((url) =>
    url.startsWith(`${client.origin}/wiki/`),
  );
  const idOf = (url: string) => /(?:\/pages\/|[?&]pageId=)(\d+)/.exec(url)?.[1];
  const ids = unique(links.flatMap((url) => idOf(url) ?? []));
  const warnings = [
    ...links
      .filter((url) => !idOf(url))
      .map((url) => t`${url} was not read, because it does not hold a page's number.`),
    ...(ids.length > MAX_PAGES
      ? [t`Only the first ${MAX_PAGES} of the ${ids.length} linked Confluence pages were read.`]
      : []),
  ];
  const pages: Page[] = [];
  for (const id of ids.slice(0, MAX_PAGES)) {
    const url = links.find((link) => idOf(link) === id) ?? "";
    try {
      const query = { "body-format": "atlas_doc_format" };
      const { title, body } = await client.send(
        { route: "GET /wiki/api/v2/pages/{}", ids: [id], query, reply: wikiPageSchema },
        call,
      );
      pages.push({ title, url, text: markdownOf(adfSchema.parse(jsonIn(body.atlas_doc_format.value))) });
    } catch (error) {
      call.signal.throwIfAborted();
      warnings.push(t`Could not read ${url}. ${messageOf(error)}`);
    }
  }
  return { pages, warnings };
}

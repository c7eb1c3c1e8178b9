import type { Tool } from "../../app/agents";
import type { Browser, Cache } from "../../trackers/browser";
import { tool } from "../tool";
import { entityTools } from "./entities";
import { issueTools } from "./issues";
import { origin } from "./paging";

/** The read-only tools, limited to those that this tracker supports. */
export function readTools(browser: Browser): Tool[] {
  return [
    ...issueTools(browser),
    ...entityTools(browser),
    ...(browser.cache ? cacheTools(browser.cache) : []),
  ];
}

function cacheTools(cache: Cache): Tool[] {
  return [
    tool({
      name: "refresh_cache",
      description:
        "Reads the cache again and brings it up to date with the server. Use it if an answer looks out of date.",
      input: {},
      async run(_input, call) {
        const listing = await cache.refresh(call);
        return { ...origin(listing), reconciled: listing.isReconciled, issues: listing.tickets.length };
      },
    }),
    tool({
      name: "get_cache_health",
      description: "Says where reads come from, how old that is, and what is wrong.",
      input: {},
      run: (_input, call) => cache.health(call),
    }),
  ];
}

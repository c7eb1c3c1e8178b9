import { t } from "@vscode/l10n";
import { TicketIndex } from "../../core/ticket-index";
import type { CachedDetails } from "./cache/details";
import type { LookUp } from "../browser";
import { onlyTicket } from "../find-ticket";
import { cacheFailure, type AppCache } from "./app-cache";
import type { WorkspaceData } from "./workspace-data";
import type { CacheLayer, ServerLayer } from "./layers";

/** Whole tickets from one reading of the app's cache. Each is decoded when first asked for. */
export class CachedTickets {
  private readonly index: TicketIndex;
  private readonly server: ServerLayer | undefined;
  private readonly decoded = new Map<string, CachedDetails | undefined>();

  constructor(
    private readonly appCache: AppCache,
    private readonly cache: CacheLayer,
    private readonly knowledge: WorkspaceData,
  ) {
    this.index = new TicketIndex(
      knowledge.listing("cache")?.tickets ?? [],
      cache.directory.teams.map(({ key }) => key),
    );
    this.server = knowledge.server;
  }

  get isCurrent(): boolean {
    return this.cache === this.knowledge.cache && this.server?.rows === this.knowledge.server?.rows;
  }

  /** Undefined on a miss, which proves nothing: the app loads only some issues. Warnings say what is lacking. */
  async lookUp(reference: string): Promise<LookUp | undefined> {
    const { tickets, unlisted } = this.index.meantBy(reference, "key");
    const listed = unlisted.length === 0 ? onlyTicket(reference, tickets) : undefined;
    const found = listed && (await this.detailsOf(listed.id));
    if (!found) return undefined;
    const { description, blockerIds, updatedAt, ...details } = found;
    const blockedBy = this.index.tickets
      .filter(({ id }) => blockerIds.includes(id))
      .map(({ identifier }) => identifier);
    const warnings = [
      ...this.knowledge.accountWarnings(),
      ...(description === null
        ? [t`The Linear app has not loaded the description of ${listed.identifier}.`]
        : []),
      ...((listed.updatedAt ?? "") > updatedAt
        ? [t`${listed.identifier} has changed since the Linear app last saw it.`]
        : []),
    ];
    const ticket = { ...listed, ...details, description: description ?? "", blockedBy };
    return {
      ticket,
      source: "cache",
      asOf: this.cache.asOf,
      isReconciled: false,
      workspace: this.cache.account.urlKey,
      warnings,
    };
  }

  private async detailsOf(id: string): Promise<CachedDetails | undefined> {
    if (!this.decoded.has(id)) {
      const reading = await this.appCache.reader.details(this.appCache.folder, this.cache.account, id);
      if ("reason" in reading) throw cacheFailure(reading.reason);
      this.decoded.set(id, reading.value);
    }
    return this.decoded.get(id);
  }
}

import { randomUUID } from "node:crypto";

/** Allows for a local clock that differs from the server's. */
const MARGIN_MS = 24 * 3_600_000;

export interface Claim {
  id: string;
  teamId: string;
  /** The ticket cannot have been made before this. */
  since: Date;
}

/**
 * Idempotency keys for a tracker that does not accept client-chosen ids. A claim is stored in the journal and
 * on the new ticket, and says where to look for that ticket if the reply is lost.
 */
export class Claims {
  private readonly unsent = new Set<string>();

  make(teamId: string): string {
    const id = `${randomUUID()}@${Date.now()}@${teamId}`;
    this.unsent.add(id);
    return id;
  }

  /**
   * Creates with `send`, unless `look` finds the result of an earlier attempt. A claim that was never sent
   * skips `look`. `send` must itself check again before each retry.
   */
  async createOnce<Made>(
    id: string,
    look: () => Promise<Made | undefined>,
    send: () => Promise<Made>,
  ): Promise<Made> {
    return (this.unsent.delete(id) ? undefined : await look()) ?? send();
  }
}

export function claimIn(id: string): Claim | undefined {
  const [, time, teamId] = /^[\da-f-]{36}@(\d+)@(.+)$/.exec(id) ?? [];
  return teamId ? { id, teamId, since: new Date(Number(time) - MARGIN_MS) } : undefined;
}

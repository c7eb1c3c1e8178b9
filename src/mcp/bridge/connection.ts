import type { Client } from "@modelcontextprotocol/client";
import { version } from "../../../package.json";
import { Failure, rootCauseOf } from "../../core/failure";
import { safeUrl } from "../../trackers/credentials";

const LINEAR_MCP_URL = "https://mcp.linear.app/mcp";
export const TIMEOUT_MS = 60_000;

/** A client for Linear's own MCP server. It connects on first use, and again after a failure. */
export class OfficialServer {
  private connecting?: Promise<Client>;

  /** The key and the address come from the user's environment, never from a repository. */
  constructor(
    private readonly apiKey: string,
    private readonly address = LINEAR_MCP_URL,
  ) {}

  /** Never retries, since the failed call may have been a write. */
  async use<Result>(work: (client: Client) => Promise<Result>): Promise<Result> {
    const connecting = (this.connecting ??= this.connect());
    try {
      return await work(await connecting);
    } catch (error) {
      if (error instanceof Failure) throw error;
      if (this.connecting === connecting) await this.close();
      throw new Failure(
        "network",
        `Linear's MCP server failed: ${rootCauseOf(error).replaceAll(this.apiKey, "[key]")}`,
      );
    }
  }

  async close(): Promise<void> {
    const { connecting } = this;
    this.connecting = undefined;
    await connecting?.then((client) => client.close()).catch(() => undefined);
  }

  private async connect(): Promise<Client> {
    const url = safeUrl(this.address, "LINEAR_MCP_URL");
    const { Client, StreamableHTTPClientTransport } = await import("@modelcontextprotocol/client");
    const client = new Client({ name: "plan-ticket", version });
    const requestInit = { headers: { authorization: `Bearer ${this.apiKey}` } };
    await client.connect(new StreamableHTTPClientTransport(url, { requestInit }), { timeout: TIMEOUT_MS });
    return client;
  }
}

import { once } from "node:events";
import { App } from "../app/app";
import { OFFLINE } from "../app/models";
import { trackerNamed } from "../app/trackers";
import { Failure } from "../core/failure";
import { credentialsIn } from "../core/service";
import { diskSource } from "../explore/disk-source";
import { bridgeTools } from "../mcp/bridge";
import { OfficialServer } from "../mcp/bridge/connection";
import { planningTools } from "../mcp/planning";
import { readTools } from "../mcp/reads";
import { serve } from "../mcp/server";
import { projectOf, type Context } from "./context";
import { warn } from "./output";
import { terminalFront } from "./terminal";

export interface McpOptions {
  readOnly?: boolean;
  linearBridge?: boolean;
}

export async function mcp(context: Context, { readOnly, linearBridge }: McpOptions): Promise<number> {
  const { root, home, options, user, call } = context;
  // Standard input carries the protocol, so the user cannot be prompted.
  const project = await projectOf({ ...context, isInteractive: false });
  // The calling agent does the writing, so no model is used. All tool calls share one index.
  const source = diskSource(root, { home, isReadOnly: options.dryRun });
  const app = new App({
    ...terminalFront(context),
    modelId: () => OFFLINE,
    files: () => Promise.resolve(source),
  });
  // Without credentials the server still starts, and only the tools that need them report an error.
  const browser = await app.browser(project);
  const wantsBridge = project.tracker === "linear" && (linearBridge ?? user.linearBridge);
  const { apiKey, apiUrl } = credentialsIn(process.env, trackerNamed("linear"));
  const access = wantsBridge && apiKey ? { apiKey, apiUrl } : undefined;
  if (linearBridge && !access) {
    throw new Failure("setup", "--linear-bridge needs --tracker linear and LINEAR_API_KEY.");
  }
  const official = access && new OfficialServer(access.apiKey, process.env.LINEAR_MCP_URL || undefined);
  const tools = [
    ...planningTools({ app, project, source }),
    ...readTools(browser),
    ...(official ? bridgeTools(official, access, home) : []),
  ];

  const server = serve(
    (readOnly ?? options.dryRun) ? tools.filter(({ canWrite }) => !canWrite) : tools,
    warn,
  );
  await once(process.stdin, "end", { signal: call.signal }).catch(() => undefined);
  await Promise.all([server.close(), official?.close()]);
  return 0;
}

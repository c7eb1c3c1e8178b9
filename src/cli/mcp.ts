import { once } from "node:events";
import { Failure } from "../core/failure";
import { diskSource } from "../explore/disk-source";
import { bridgeTools } from "../mcp/bridge";
import { OfficialServer } from "../mcp/bridge/connection";
import { checkTool, verifyTool } from "../mcp/checks";
import { exploreTool } from "../mcp/explore";
import { readTools } from "../mcp/reads";
import { savePlanTool } from "../mcp/save-plan";
import { serve } from "../mcp/server";
import { browserFor, linearAccess, linearBrowser, trackerFor, trackerName } from "./connections";
import type { Context } from "./context";
import { warn } from "./output";

export interface McpOptions {
  readOnly?: boolean;
  linearBridge?: boolean;
  workspace?: string;
}

export async function mcp(
  given: Context,
  { readOnly, linearBridge, workspace }: McpOptions,
): Promise<number> {
  // Standard input is the protocol's, so nothing may be asked on it.
  const context = {
    ...given,
    isInteractive: false,
    user: { ...given.user, linearWorkspace: workspace ?? given.user.linearWorkspace },
  };
  const { root, home, settings, locale, options, user, call } = context;
  const isLinear = (await trackerName(context)) === "linear";
  const desk = {
    tracker: () => trackerFor(context),
    source: diskSource(root, { home, isReadOnly: options.dryRun }),
    settings,
    locale,
    home,
  };
  // A server that lives to say what is missing is of more use to an agent than one that exits.
  const browser = await (isLinear ? linearBrowser(context, workspace) : browserFor(context, workspace));

  const access = isLinear && (linearBridge ?? user.linearBridge) ? linearAccess() : undefined;
  if (linearBridge && !access) {
    throw new Failure("setup", "--linear-bridge needs --tracker linear and LINEAR_API_KEY.");
  }
  const official = access && new OfficialServer(access.apiKey, process.env.LINEAR_MCP_URL || undefined);
  const tools = [
    ...[exploreTool, checkTool, savePlanTool, verifyTool].map((toolFor) => toolFor(desk)),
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

import { join } from "node:path";
import * as vscode from "vscode";
import { version } from "../../package.json";
import { TRACKERS } from "../app/trackers";
import { secretVariablesOf } from "../core/service";
import type { Workspace } from "./workspace";

/** Offers `plan-ticket mcp` to the editor's agents, on the folder and the tracker that the user has chosen. */
export function registerMcpServer(workspace: Workspace, extensionPath: string): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changes,
    workspace.onDidChange((what) => what === "choice" && changes.fire()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("planTicket") && changes.fire(),
    ),
    vscode.lm.registerMcpServerDefinitionProvider("planTicket.mcp", {
      onDidChangeMcpServerDefinitions: changes.event,
      provideMcpServerDefinitions: () => definitionsFor(workspace, join(extensionPath, "dist", "cli.js")),

      // The editor may store a definition, so credentials are added only when the server starts.
      async resolveMcpServerDefinition(server) {
        if (!(server instanceof vscode.McpStdioServerDefinition)) return server;
        const credentials = await credentialsOf(workspace);
        const unset = Object.fromEntries(secretVariablesOf(TRACKERS).map((variable) => [variable, null]));
        const { label, command, args, env } = server;
        const withBridge =
          credentials.LINEAR_API_KEY && userSetting("mcp.linearBridge") ? [...args, "--linear-bridge"] : args;
        return new vscode.McpStdioServerDefinition(
          label,
          command,
          withBridge,
          { ...env, ...unset, ...credentials },
          server.version,
        );
      },
    }),
  );
}

/** The chosen tracker's credentials, as the environment variables that the command line reads. */
async function credentialsOf(workspace: Workspace): Promise<Record<string, string>> {
  const [{ tracker }, root] = [workspace, workspace.knownRoot()];
  const credentials = root === undefined ? undefined : await workspace.credentials.read(tracker, root);
  return Object.fromEntries(
    Object.entries(tracker.credentials).flatMap(([name, { variable }]) => {
      const value = credentials?.[name];
      return value === undefined ? [] : [[variable, value]];
    }),
  );
}

function definitionsFor(workspace: Workspace, program: string): vscode.McpStdioServerDefinition[] {
  const root = workspace.knownRoot();
  if (!root) return [];
  const tracker = workspace.trackerName;
  const language = userSetting("language");
  const linearWorkspace = tracker === "linear" ? workspace.memory.get<string>("linearWorkspace") : undefined;
  const flags = [
    `--repo=${root}`,
    `--tracker=${tracker}`,
    typeof language === "string" && `--lang=${language}`,
    linearWorkspace && `--workspace=${linearWorkspace}`,
    userSetting("mcp.readOnly") === true && "--read-only",
  ].flatMap((flag) => flag || []);
  const env = {
    ELECTRON_RUN_AS_NODE: "1",
    // Unlike `--lang`, this gives way to the language that the team has set.
    ...(vscode.env.language === "ko" && { LC_ALL: "ko_KR.UTF-8" }),
    PLAN_TICKET_LINEAR_CACHE: workspace.appCache()?.folder ?? "off",
  };
  // The editor lists the tools again when the version changes, and these settings change the tools.
  const serverVersion = [version, ...flags.slice(1), userSetting("mcp.linearBridge") === true && "bridge"]
    .filter(Boolean)
    .join(" ");
  return [
    new vscode.McpStdioServerDefinition(
      "Plan Ticket",
      process.execPath,
      [program, "mcp", ...flags],
      env,
      serverVersion,
    ),
  ];
}

function userSetting(name: string): unknown {
  return vscode.workspace.getConfiguration("planTicket").inspect(name)?.globalValue;
}

import { McpServer, type CallToolResult } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import * as z from "zod";
import { version } from "../../package.json";
import instructions from "../../prompts/mcp-server.md";
import type { Tool } from "../app/agents";
import { reportOf } from "../core/failure";
import { planPrompt } from "./plan-prompt";
import { Relayed } from "./tool";

/** Serves over standard input and output, until the client closes them. `warn` must not write to either. */
export function serve(tools: Tool[], warn: (message: string) => void): { close(): Promise<void> } {
  return serveStdio(
    () => {
      const server = new McpServer({ name: "plan-ticket", title: "Plan Ticket", version }, { instructions });
      for (const tool of tools) {
        const { name, description, input: inputSchema, canWrite = false } = tool;
        server.registerTool(
          name,
          { description, inputSchema, annotations: { readOnlyHint: !canWrite } },
          (input, { mcpReq }) =>
            tool.run(input, { signal: mcpReq.signal, onWait: warn }).then(resultOf, errorOf),
        );
      }
      const argsSchema = z.object({ id: z.string().describe("The ticket's identifier or URL.") });
      server.registerPrompt(
        "plan",
        { description: "Turn a ticket into a checked plan, and save it.", argsSchema },
        ({ id }) => ({
          messages: [{ role: "user", content: { type: "text", text: planPrompt(id) } }],
        }),
      );
      return server;
    },
    { onerror: ({ message }) => warn(message) },
  );
}

/** Text is sent as it is and anything else as compact JSON, with a block for each item of a list. */
function resultOf(reply: Awaited<ReturnType<Tool["run"]>>): CallToolResult {
  if (reply instanceof Relayed) return reply.result;
  const blocks: unknown[] = Array.isArray(reply) ? reply : [reply];
  return {
    content: blocks.map((block) => ({
      type: "text",
      text: typeof block === "string" ? block : JSON.stringify(block),
    })),
  };
}

function errorOf(error: unknown): CallToolResult {
  return { isError: true, content: [{ type: "text", text: reportOf(error).message }] };
}

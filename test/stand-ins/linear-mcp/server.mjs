import { createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import * as z from "zod";
import { sendJson, serve } from "../http.mjs";

/** Stands in for Linear's own MCP server, on the official SDK, over the Linear stand-in's workspace. */
export async function startLinearMcp({ workspace, access }) {
  const said = (value) => ({ content: [{ type: "text", text: JSON.stringify(value) }] });
  const calls = [];
  const handler = createMcpHandler(() => {
    const server = new McpServer({ name: "linear", version: "1" });
    const offer = (name, shape, annotations, run) =>
      server.registerTool(
        name,
        { description: `Linear's ${name}.`, inputSchema: z.object(shape), annotations },
        (input) => {
          calls.push(name);
          return said(run(input));
        },
      );
    offer("get_user", {}, { readOnlyHint: true }, () => ({ name: workspace.viewer.name }));
    offer(
      "update_issue",
      { id: z.string(), title: z.string().optional(), labels: z.array(z.string()).optional() },
      {},
      ({ id, labels, ...fields }) => {
        const issue = workspace.issues.find(({ identifier }) => identifier === id);
        if (!issue) throw new Error("Entity not found: Issue");
        const chosen =
          labels &&
          workspace.labels.filter((label) => labels.includes(label.id) || labels.includes(label.name));
        return { title: workspace.edit(issue, { ...fields, ...(chosen && { labels: chosen }) }).title };
      },
    );
    return server;
  });

  const stand = { calls, requests: 0, losesReplies: false };
  const { origin, close } = await serve(async ({ method, headers, url }, body, response) => {
    stand.requests++;
    if (headers.authorization !== `Bearer ${access.apiKey}`) {
      return sendJson(response, 401, { error: "invalid_token" });
    }
    const reply = await handler.fetch(
      new Request(origin + url, { method, headers, body: body || undefined }),
    );
    const text = await reply.text();
    if (stand.losesReplies && body.includes("tools/call")) return response.destroy();
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(text);
  });
  return Object.assign(stand, { url: `${origin}/mcp`, close });
}

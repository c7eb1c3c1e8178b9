import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished } from "vitest";
import { CLI, environmentFor } from "./cli.mjs";

/** The SDK's own client, on the built command. With `linear`, that is the tracker. */
export async function connectMcp(project, { flags = [], clientOptions, ...services } = {}) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [CLI, "mcp", ...(services.linear ? ["--tracker", "linear"] : []), ...flags],
    cwd: project.root,
    env: environmentFor(project, services),
  });
  const client = new Client({ name: "test", version: "1" }, clientOptions);
  await client.connect(transport);
  onTestFinished(() => client.close());

  async function texts(name, input = {}, isError = false) {
    const result = await client.callTool({ name, arguments: input });
    const blocks = result.content.map(({ text }) => text);
    expect(result.isError ?? false, blocks.join()).toBe(isError);
    return blocks;
  }
  return {
    client,
    texts,
    json: async (name, input) => JSON.parse((await texts(name, input))[0]),
    error: async (name, input) => (await texts(name, input, true))[0],
    toolNames: async () => (await client.listTools()).tools.map(({ name }) => name),
  };
}

import * as z from "zod";
import type { Tool } from "../../app/agents";
import { didYouMean } from "../../core/checks/finding";
import { Failure, messageOf } from "../../core/failure";
import { nearest } from "../../core/paths";
import { pagesOf, type LinearAccess } from "../../trackers/linear/client";
import { listRequest } from "../../trackers/linear/entity-queries";
import { noteWrite } from "../../trackers/linear/last-write";
import type { Call } from "../../trackers/tracker";
import { Relayed, tool } from "../tool";
import { TIMEOUT_MS, type OfficialServer } from "./connection";
import { assertNoApproval, isApprovalLabel } from "./guard";

/** Passes calls on to Linear's own MCP server. */
export function bridgeTools(server: OfficialServer, access: LinearAccess, home: string): Tool[] {
  const officialTools = async ({ signal }: Call) =>
    (await server.use((client) => client.listTools(undefined, { signal, timeout: TIMEOUT_MS }))).tools;

  async function officialTool(name: string, call: Call) {
    const tools = await officialTools(call);
    const found = tools.find((candidate) => candidate.name === name);
    if (found) return found;
    throw new Failure(
      "usage",
      `Linear has no tool \`${name}\`.${didYouMean(
        nearest(
          name,
          tools.map((other) => other.name),
        ),
      )}`,
    );
  }

  return [
    tool({
      name: "list_official_tools",
      description:
        "Lists the tools of Linear's own MCP server. Given a `name`, it returns that tool's arguments.",
      input: { name: z.string().optional() },
      async run({ name }, call) {
        if (name !== undefined) return { tools: [await officialTool(name, call)] };
        return {
          tools: (await officialTools(call)).map((official) => ({
            name: official.name,
            description: official.description,
          })),
        };
      },
    }),

    tool({
      name: "official_call_tool",
      description:
        "Calls a tool of Linear's own MCP server. A write takes effect at once, with no preview, and Plan Ticket cannot undo it. To save a plan, use `save_plan`.",
      canWrite: true,
      input: { name: z.string(), args: z.record(z.string(), z.unknown()).default({}) },
      async run({ name, args }, call) {
        assertNoApproval(args, []);
        assertNoApproval(args, await approvalIds(access, call));
        const mayWrite = (await officialTool(name, call)).annotations?.readOnlyHint !== true;
        try {
          const options = { signal: call.signal, timeout: TIMEOUT_MS };
          return new Relayed(
            await server.use((client) => client.callTool({ name, arguments: args }, options)),
          );
        } catch (error) {
          throw mayWrite
            ? new Failure(
                "network",
                `${messageOf(error)}\nThe write may still have happened. Look before you repeat it.`,
              )
            : error;
        } finally {
          if (mayWrite) await noteWrite(home).catch(() => undefined);
        }
      },
    }),
  ];
}

/** The ids of the approval labels. Fetched on every call, since a cache could lack a newly created one. */
async function approvalIds(access: LinearAccess, call: Call): Promise<string[]> {
  const ids: string[] = [];
  try {
    for await (const labels of pagesOf(access, listRequest("label"), call)) {
      ids.push(...labels.filter(({ name }) => isApprovalLabel(String(name))).map(({ id }) => id));
    }
  } catch (error) {
    throw new Failure(
      "failed",
      `The call was not passed on, because Linear's labels could not be checked first. ${messageOf(error)}`,
    );
  }
  return ids;
}

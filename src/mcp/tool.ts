import type { CallToolResult } from "@modelcontextprotocol/server";
import * as z from "zod";
import type { Call } from "../trackers/tracker";

/** One tool of the MCP server. It rejects with a `Failure` whose message tells the agent how to do better. */
export interface Tool<Input = unknown> {
  name: string;
  description: string;
  input: z.ZodType<Input>;
  /** A read-only server leaves these out. */
  canWrite?: boolean;
  /** Text is sent as it is and anything else as compact JSON, with a block for each item of a list. */
  run(input: Input, call: Call): Promise<string | object>;
}

/** Another server's result, which is passed on untouched. */
export class Relayed {
  constructor(readonly result: CallToolResult) {}
}

/** An unknown argument is refused with the known ones: dropped, a mistyped filter would pass for a true answer. */
export function tool<Shape extends z.ZodRawShape>(
  definition: Omit<Tool<z.output<z.ZodObject<Shape>>>, "input"> & { input: Shape },
): Tool {
  const known = Object.keys(definition.input).join(", ") || "none";
  const input = z.strictObject(definition.input, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `There is no argument ${issue.keys.join(", ")}. The arguments are: ${known}.`
        : undefined,
  });
  return { ...definition, input };
}

export const ticketId = z
  .string({ error: "Give the ticket's identifier or URL as `id`, such as ENG-12." })
  .trim()
  .min(1)
  .describe("An identifier such as ENG-12, or a URL.");

import type { CallToolResult } from "@modelcontextprotocol/server";
import * as z from "zod";
import { defineTool, type Tool } from "../app/agents";

/** Another server's result, which is passed on untouched. */
export class Relayed {
  constructor(readonly result: CallToolResult) {}
}

/** Defines a tool that rejects unknown arguments. Ignoring a mistyped filter would give a wrong answer. */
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
  return defineTool({ ...definition, input });
}

export const ticketId = z
  .string({ error: "Give the ticket's identifier or URL as `id`, such as ENG-12." })
  .trim()
  .min(1)
  .describe("An identifier such as ENG-12, or a URL.");

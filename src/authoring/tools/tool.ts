import * as z from "zod";
import { Failure } from "../../core/failure";
import type { ToolDefinition } from "../../models/model";
import type { Call } from "../../trackers/tracker";

/** How a tool is cancelled, and how it says what it is doing. */
export interface ToolContext extends Call {
  onActivity?: (activity: string) => void;
}

/**
 * A tool for a model, whether our own loop or an outside agent calls it. It rejects with a `Failure` whose
 * message tells the model how to do better.
 */
export interface Tool<Input = unknown, Output = string | object> {
  name: string;
  description: string;
  input: z.ZodType<Input>;
  /** Set if the tool changes anything. A read-only MCP server does not offer such tools. */
  canWrite?: boolean;
  run(input: Input, context: ToolContext): Promise<Output>;
}

/** Infers the type of `run`'s input from the schema. */
export function defineTool<Input, Output>(tool: Tool<Input, Output>): Tool<unknown, Output> {
  return tool;
}

export function definitionOf({ name, description, input }: Omit<Tool, "run">): ToolDefinition {
  const inputSchema: Record<string, unknown> = z.toJSONSchema(input, { io: "input" });
  delete inputSchema.$schema;
  return { name, description, inputSchema };
}

export async function runTool<Output>(
  tool: Tool<unknown, Output>,
  input: unknown,
  context: ToolContext,
): Promise<Output> {
  const parsed = tool.input.safeParse(input);
  if (!parsed.success) {
    throw new Failure("usage", `The input has the wrong shape:\n${z.prettifyError(parsed.error)}`);
  }
  return tool.run(parsed.data, context);
}

import type * as z from "zod";
import type { Call } from "../trackers/tracker";

/** One tool of the MCP server. It rejects with a `Failure` whose message tells the agent how to do better. */
export interface Tool<Input = unknown> {
  name: string;
  description: string;
  input: z.ZodType<Input>;
  /** A read-only server leaves these out. */
  canWrite?: boolean;
  /** Text is sent as it is, and anything else as compact JSON. */
  run(input: Input, call: Call): Promise<string | object>;
}

/** Infers the type of `run`'s input from the schema. */
export function tool<Input>(definition: Tool<Input>): Tool {
  return definition;
}

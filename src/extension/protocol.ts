import * as z from "zod";
import { actionSchema, type RunState } from "../pipeline/state";

/** What the panel asks of the editor itself, as opposed to the run. */
const requestSchema = z.enum([
  "addFile",
  "attachFile",
  "chooseModel",
  "enterAnthropicKey",
  "enterLinearKey",
  "handOff",
  "openSettings",
  "openTicket",
  "pickTicket",
]);

export const toHostSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ready") }),
  z.object({ type: z.literal("act"), action: actionSchema }),
  z.object({ type: z.literal("request"), request: requestSchema }),
  z.object({ type: z.literal("openFile"), path: z.string(), line: z.int().positive() }),
  z.object({ type: z.literal("openLink"), url: z.string() }),
]);

/** What a panel is about. The view stores it, so that the panel can come back after a reload. */
export const addressSchema = z.object({
  root: z.string(),
  tracker: z.enum(["local", "linear"]),
  reference: z.string(),
  id: z.string().optional(),
});

export type Request = z.infer<typeof requestSchema>;
export type ToHost = z.infer<typeof toHostSchema>;
export type Address = z.infer<typeof addressSchema>;

export interface ToView {
  state: RunState;
  /** Null once there is nothing left to come back to. */
  address: Address | null;
}

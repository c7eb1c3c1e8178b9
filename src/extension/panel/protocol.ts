import * as z from "zod";
import { requestSchema as ticketRequestSchema } from "../../core/request";
import type { TicketSummary } from "../../core/ticket";
import { TRACKER_NAMES } from "../../core/tracker-names";
import { selectionSchema } from "../../pipeline/batch/selection";
import { JOB_NAMES } from "../../pipeline/playbook";
import { actionSchema, type RunState } from "../../pipeline/state";
import { jobOptionsSchema } from "../../playbooks/shared/options";

/** What the panel asks of the editor itself, as opposed to the run. */
const requestSchema = z.enum([
  "addFile",
  "attachFile",
  "chooseModel",
  "copyText",
  "enterAnthropicKey",
  "openSettings",
  "openTicket",
  "pickTicket",
  "planAgain",
  "signIn",
]);

const destinationSchema = z.enum(["clipboard", "chat", "terminal"]);

export const toHostSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ready") }),
  z.object({ type: z.literal("act"), action: actionSchema }),
  z.object({ type: z.literal("request"), request: requestSchema }),
  z.object({ type: z.literal("openFile"), path: z.string(), line: z.int().positive() }),
  z.object({ type: z.literal("openDiff"), path: z.string() }),
  z.object({ type: z.literal("openJob"), job: z.enum(JOB_NAMES) }),
  z.object({ type: z.literal("openOther"), id: z.string() }),
  z.object({ type: z.literal("planOther"), id: z.string() }),
  z.object({ type: z.literal("handOff"), to: destinationSchema }),
  z.object({ type: z.literal("openLink"), url: z.string() }),
]);

/** What a panel is about. The view stores it, so that the panel can come back after a reload. */
export const addressSchema = z.object({
  root: z.string(),
  tracker: z.enum(TRACKER_NAMES),
  reference: z.string(),
  id: z.string().optional(),
  /** For a ticket that is still to be made, with the TODO comment that is to name it. */
  request: ticketRequestSchema.optional(),
  todo: z.object({ uri: z.string(), line: z.int(), text: z.string(), tag: z.string().optional() }).optional(),
  batch: selectionSchema.extend({ writesFile: z.boolean() }).optional(),
  job: z.enum(JOB_NAMES).default("plan"),
  options: jobOptionsSchema.optional(),
});

export type Request = z.infer<typeof requestSchema>;
export type Destination = z.infer<typeof destinationSchema>;
export type ToHost = z.infer<typeof toHostSchema>;
export type Address = z.infer<typeof addressSchema>;

export interface ToView {
  state: RunState;
  /** What the list knows of the ticket, to show until the tracker has answered. */
  listed?: TicketSummary;
  /** Null once there is nothing left to come back to. */
  address: Address | null;
}

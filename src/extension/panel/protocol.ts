import * as z from "zod";
import { actionSchema, selectionSchema } from "../../app/control";
import { JOBS, type JobDefinition } from "../../app/jobs";
import { TRACKER_NAMES } from "../../app/trackers";
import type { RunState } from "../../app/view";
import { requestSchema as ticketRequestSchema } from "../../core/request";
import type { TicketSummary } from "../../core/ticket";

/** What the panel asks of the editor itself, as opposed to the run. */
const requestSchema = z.enum([
  "addFile",
  "attachFile",
  "chooseModel",
  "copyText",
  "enterModelKey",
  "openSettings",
  "openTicket",
  "pickTicket",
  "planAgain",
  "signIn",
]);

const jobSchema = z.enum(JOBS.map(({ name }) => name));
const destinationSchema = z.enum(["clipboard", "chat", "terminal"]);

export const toHostSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ready") }),
  z.object({ type: z.literal("act"), action: actionSchema }),
  z.object({ type: z.literal("request"), request: requestSchema }),
  z.object({ type: z.literal("openFile"), path: z.string(), line: z.int().positive() }),
  z.object({ type: z.literal("openDiff"), path: z.string() }),
  z.object({ type: z.literal("openJob"), job: jobSchema }),
  z.object({ type: z.literal("openOther"), id: z.string() }),
  z.object({ type: z.literal("planOther"), id: z.string() }),
  z.object({ type: z.literal("handOff"), to: destinationSchema }),
  z.object({ type: z.literal("openLink"), url: z.string() }),
]);

/** What a panel is about. The view stores it, so that the panel can come back after a reload. */
const addressSchema = z.object({
  root: z.string(),
  tracker: z.enum(TRACKER_NAMES),
  reference: z.string(),
  id: z.string().optional(),
  /** For a ticket that is not yet created. `todo` is the comment that will get its identifier. */
  request: ticketRequestSchema.optional(),
  todo: z.object({ uri: z.string(), line: z.int(), text: z.string(), tag: z.string().optional() }).optional(),
  batch: selectionSchema.extend({ writesFile: z.boolean().optional() }).optional(),
  job: jobSchema.default("plan"),
  options: z
    .record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())]).optional())
    .optional(),
});

/** Also accepts a tab stored by the first release, which has `batch.writesFile` instead of `options.file`. */
export const storedAddressSchema = addressSchema.transform((address): Address => {
  if (address.batch?.writesFile === undefined) return address;
  const { writesFile, ...batch } = address.batch;
  return { ...address, batch, options: writesFile ? { file: true } : undefined };
});

export type Request = z.infer<typeof requestSchema>;
export type Destination = z.infer<typeof destinationSchema>;
export type ToHost = z.infer<typeof toHostSchema>;
export type Address = z.infer<typeof addressSchema>;

/** What the panel's screens need to know of the job. */
export interface JobView extends Pick<JobDefinition, "title" | "screen" | "actions" | "followsPlan"> {
  /** The jobs that the header links to. */
  related: Pick<JobDefinition, "name" | "title">[];
  /** The label of the button that asks for the model's key. */
  modelSignIn?: string;
}

export interface ToView {
  state: RunState;
  job: JobView;
  /** What the list knows of the ticket, to show until the tracker has answered. */
  listed?: TicketSummary;
  /** Null once the run has ended, so that the panel is not restored after a reload. */
  address: Address | null;
}

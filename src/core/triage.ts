import * as z from "zod";
import { storedQuoteSchema } from "./checks/quotes";

/** Whether a ticket still describes the code. Without a model nothing judges that. */
export const triageSchema = z.object({
  verdict: z.enum(["valid", "invalid", "unjudged"]),
  reason: z.string(),
  evidence: z.array(storedQuoteSchema),
  duplicateOf: z.string().optional(),
});

export type Triage = z.infer<typeof triageSchema>;

import * as z from "zod";
import { valueSchema } from "../core/changes";
import { resolutionSchema } from "../core/merge/conflict";
import { answersSchema } from "../core/questions";

const action = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/** Changes to the draft that never call a model or the tracker. */
const editSchema = z.discriminatedUnion("type", [
  action("chooseFile", { path: z.string(), choice: z.enum(["pinned", "dropped", "open"]) }),
  action("attach", { path: z.string(), text: z.string() }),
  action("detach", { path: z.string() }),
  action("editText", { text: z.string() }),
  action("resolve", { id: z.string(), resolution: resolutionSchema }),
  action("setField", { id: z.string(), value: valueSchema }),
  action("tick", { id: z.string(), isTicked: z.boolean() }),
]);

/** Every action on a run. A question that `answer` omits gets its suggested answer, marked as assumed. */
export const actionSchema = z.discriminatedUnion("type", [
  editSchema,
  action("fillIn", { answers: answersSchema }),
  action("answer", { answers: answersSchema }),
  action("revise", { request: z.string() }),
  action("fixProblems", {}),
  action("runCommand", { command: z.string() }),
  action("save", {}),
  action("undo", { sparesEdited: z.boolean().optional() }),
  action("cancel", {}),
  action("retry", {}),
  action("startOver", {}),
  action("begin", {}),
  action("focusRow", { id: z.string().nullable() }),
  action("tickRow", { id: z.string(), isTicked: z.boolean() }),
]);

export type Edit = z.infer<typeof editSchema>;
export type Action = z.infer<typeof actionSchema>;

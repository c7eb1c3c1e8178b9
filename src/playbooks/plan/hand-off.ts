import prompt from "../../../prompts/hand-off.md";
import type { Ticket } from "../../core/ticket";

/** The saved ticket as a coding agent should receive it. */
export function handOffBrief({ identifier, title, description }: Ticket): string {
  return `${prompt}\n# ${identifier} ${title}\n\n${description}\n`;
}

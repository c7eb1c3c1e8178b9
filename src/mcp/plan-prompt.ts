import goodPlan from "../../prompts/good-plan.md";
import howToPlan from "../../prompts/mcp-plan.md";

/** The plan playbook, for an agent that has a user to talk to and its own ways to read. */
export const PLANNING_GUIDE = `${howToPlan}\n${goodPlan}`;

export function planPrompt(id: string): string {
  return `Plan the ticket ${JSON.stringify(id)}.\n\n${PLANNING_GUIDE}`;
}

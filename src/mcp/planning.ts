import type { Tool } from "../app/agents";
import { checkTool } from "./check-plan";
import type { McpContext } from "./context";
import { exploreTool } from "./explore";
import { jobTools } from "./job-tools";
import { savePlanTool } from "./save-plan";

export function planningTools(context: McpContext): Tool[] {
  return [exploreTool(context), checkTool(context), savePlanTool(context), ...jobTools(context)];
}

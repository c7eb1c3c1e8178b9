import { createContext, useContext } from "react";
import type { JobView } from "../src/extension/panel/protocol";

export const CurrentJob = createContext<JobView | undefined>(undefined);

/** The definition of the job on screen, as the host has sent it. */
export function useJob(): JobView {
  const job = useContext(CurrentJob);
  if (!job) throw new Error("A screen was drawn outside the app.");
  return job;
}

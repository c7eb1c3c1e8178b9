import { useSyncExternalStore } from "react";
import type { Request, ToHost, ToView } from "../src/extension/protocol";
import type { Action, RunState } from "../src/pipeline/state";

/** What outlives a hidden tab or a reload. Answers and drafts are the host's to keep. */
interface ViewMemory {
  address?: ToView["address"];
  tab?: string;
  revision?: string;
}

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): ViewMemory | undefined;
  setState(memory: ViewMemory): void;
};

const editor = acquireVsCodeApi();
let latest: RunState | undefined;

export const send = (message: ToHost) => editor.postMessage(message);
export const act = (action: Action) => send({ type: "act", action });
export const request = (wanted: Request) => send({ type: "request", request: wanted });
export const recall = (): ViewMemory => editor.getState() ?? {};
export const remember = (memory: ViewMemory) => editor.setState({ ...recall(), ...memory });

export function useRunState(): RunState | undefined {
  return useSyncExternalStore(subscribe, () => latest);
}

function subscribe(onChange: () => void): () => void {
  const receive = ({ data, origin }: MessageEvent<ToView>) => {
    if (origin !== window.origin) return;
    latest = data.state;
    remember({ address: data.address });
    onChange();
  };
  window.addEventListener("message", receive);
  send({ type: "ready" });
  return () => window.removeEventListener("message", receive);
}

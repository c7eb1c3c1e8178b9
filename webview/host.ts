import type { Action } from "../src/app/view";
import type { Request, ToHost, ToView } from "../src/extension/panel/protocol";

/** View state that survives hiding the tab or reloading. The extension host stores answers and drafts. */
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

export const send = (message: ToHost) => editor.postMessage(message);
export const act = (action: Action) => send({ type: "act", action });
export const request = (wanted: Request) => send({ type: "request", request: wanted });
export const recall = (): ViewMemory => editor.getState() ?? {};
export const remember = (memory: ViewMemory) => editor.setState({ ...recall(), ...memory });

export function listen(show: (view: ToView) => void): void {
  window.addEventListener("message", ({ data, origin }: MessageEvent<ToView>) => {
    if (origin !== window.origin) return;
    remember({ address: data.address });
    show(data);
  });
  send({ type: "ready" });
}

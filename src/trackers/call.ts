/** How a request is cancelled, and how it says that it is waiting out a rate limit. */
export interface Call {
  signal: AbortSignal;
  onWait?: (message: string) => void;
}

import type { Destination } from "../src/extension/protocol";
import { Button } from "./controls";
import { send } from "./host";

const DESTINATIONS: { to: Destination; icon: string; first: string; again: string }[] = [
  { to: "clipboard", icon: "copy", first: "Start and copy", again: "Copy" },
  { to: "chat", icon: "comment-discussion", first: "Start in chat", again: "Open in chat" },
  { to: "terminal", icon: "terminal", first: "Start in terminal", again: "Run in terminal" },
];

/** Each makes the ticked changes, if they are still to be made, and then sends the brief its way. */
export function HandOff({ time, isBusy }: { time: "first" | "again"; isBusy: boolean }) {
  return DESTINATIONS.map(({ to, icon, [time]: label }, index) => (
    <Button
      key={to}
      primary={time === "first" && index === 0}
      icon={icon}
      disabled={isBusy}
      onClick={() => send({ type: "handOff", to })}
    >
      {label}
    </Button>
  ));
}

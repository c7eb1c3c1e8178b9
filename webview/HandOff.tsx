import { t } from "@vscode/l10n";
import type { Destination } from "../src/extension/panel/protocol";
import { Button } from "./controls";
import { send } from "./host";

const DESTINATIONS: { to: Destination; icon: string; first: string; again: string }[] = [
  { to: "clipboard", icon: "copy", first: t`Start and copy`, again: t`Copy` },
  { to: "chat", icon: "comment-discussion", first: t`Start in chat`, again: t`Open in chat` },
  { to: "terminal", icon: "terminal", first: t`Start in terminal`, again: t`Run in terminal` },
];

/** One button per destination. It applies any ticked changes not yet saved, then sends the brief there. */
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

import { t } from "@vscode/l10n";
import { useState } from "react";
import { Button, isSubmitKey } from "../controls";
import { act, recall, remember } from "../host";

/** `unsent` is a revision request that was cancelled or failed. It is shown until the user types another. */
export function ReviseBox({ unsent, isBusy }: { unsent: string; isBusy: boolean }) {
  const [typed, setTyped] = useState(recall().revision);
  const request = typed ?? unsent;
  const update = (text: string | undefined) => {
    setTyped(text);
    remember({ revision: text });
  };
  const isReady = !isBusy && request.trim() !== "";
  const submit = () => {
    act({ type: "revise", request });
    update(undefined);
  };
  return (
    <div className="revise">
      <input
        type="text"
        placeholder={t`Say what to revise`}
        aria-label={t`Say what to revise`}
        value={request}
        onChange={({ target }) => update(target.value)}
        onKeyDown={(event) => isSubmitKey(event) && isReady && submit()}
      />
      <Button disabled={!isReady} onClick={submit}>
        {t`Revise`}
      </Button>
    </div>
  );
}

import { t } from "@vscode/l10n";
import { useState } from "react";
import { Button, isSubmitKey } from "../controls";
import { act, recall, remember } from "../host";

export function ReviseBox({ isBusy }: { isBusy: boolean }) {
  const [request, setRequest] = useState(recall().revision ?? "");
  const update = (text: string) => {
    setRequest(text);
    remember({ revision: text });
  };
  const isReady = !isBusy && request.trim() !== "";
  const submit = () => {
    act({ type: "revise", request });
    update("");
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

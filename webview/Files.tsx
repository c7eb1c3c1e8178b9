import { t } from "@vscode/l10n";
import type { FoundFile, RunState } from "../src/app/view";
import { Icon, IconButton, LinkButton } from "./controls";
import { act, request, send } from "./host";
import { CodeSpans } from "./Markdown";

export function Files({ state: { files, attachments, activity, canRevise } }: { state: RunState }) {
  const isBusy = activity !== null;
  return (
    <section aria-label={t`Files found`}>
      <div className="section-head">
        <h2>{t`Files found`}</h2>
        <IconButton
          icon="add"
          label={t`Add a file that must change`}
          disabled={isBusy}
          onClick={() => request("addFile")}
        />
        {canRevise && (
          <IconButton
            icon="attach"
            label={t`Attach a file for the model to read`}
            disabled={isBusy}
            onClick={() => request("attachFile")}
          />
        )}
      </div>
      {files.length === 0 && !isBusy && (
        <p className="muted">{t`No file matches the ticket. Add one if you know where the change belongs.`}</p>
      )}
      {files[0]?.isGuess && !isBusy && (
        <p className="muted">{t`No file matches the ticket well, so these are only guesses. Pin or add a file if you know where the change belongs.`}</p>
      )}
      <ul className="files">
        {files.map((file) => (
          <FileRow key={file.path} file={file} isBusy={isBusy} />
        ))}
        {attachments.map((path) => (
          <li key={`attached ${path}`}>
            <div>
              <Icon name="attach" /> {path}
            </div>
            <IconButton
              icon="close"
              label={t`Detach ${path}`}
              disabled={isBusy}
              onClick={() => act({ type: "detach", path })}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}

function FileRow({ file: { path, line, reasons, choice }, isBusy }: { file: FoundFile; isBusy: boolean }) {
  const toggle = (wanted: FoundFile["choice"]) => () =>
    act({ type: "chooseFile", path, choice: choice === wanted ? "open" : wanted });
  return (
    <li className={choice}>
      <div>
        <LinkButton onClick={() => send({ type: "openFile", path, line })}>
          {path}:{line}
        </LinkButton>
        <div className="muted">
          <CodeSpans text={reasons.join("; ")} />
        </div>
      </div>
      <IconButton
        icon={choice === "pinned" ? "pinned" : "pin"}
        label={t`Pin ${path}`}
        pressed={choice === "pinned"}
        disabled={isBusy}
        onClick={toggle("pinned")}
      />
      <IconButton
        icon="close"
        label={t`Drop ${path}`}
        pressed={choice === "dropped"}
        disabled={isBusy}
        onClick={toggle("dropped")}
      />
    </li>
  );
}

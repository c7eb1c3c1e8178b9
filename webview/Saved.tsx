import { t } from "@vscode/l10n";
import type { ScreenAction } from "../src/app/jobs";
import type { Outcome, RunState } from "../src/app/view";
import { ofKind } from "../src/core/changes";
import { phrasesFor } from "../src/core/phrases";
import { isPending } from "../src/core/ticket";
import { Button, Icon, LinkButton } from "./controls";
import { HandOff } from "./HandOff";
import { act, request, send } from "./host";
import { useJob } from "./job";
import { CodeSpans } from "./Markdown";
import { Message } from "./Messages";

export function Saved({
  outcome: { summary, warnings, created, canUndo, pullRequest, isTextLeftOut },
  state,
}: {
  outcome: Outcome;
  state: RunState;
}) {
  const { ticket, review, activity, language } = state;
  const { screen, actions } = useJob();
  const offers = (action: ScreenAction) => actions?.saved?.includes(action);
  const createdTicket = offers("planCreatedTicket") ? created[0] : undefined;
  const paths = ofKind(review?.changes ?? [], "file").flatMap(({ path, after }) =>
    after === null ? [] : [path],
  );
  const open = (path: string) => send({ type: "openFile", path, line: 1 });
  const written = summary.find(({ value }) => paths.includes(value))?.value;
  const savedHeading = (review?.isDraft && screen.savedDraft) || (screen.saved ?? t`Saved`);
  const heading = isTextLeftOut ? t`Ticked changes saved` : savedHeading;
  return (
    <section className="saved" aria-label={t`Saved`}>
      <h2>
        <Icon name="pass-filled" /> {pullRequest ? t`Pull request opened` : heading}
      </h2>
      {isTextLeftOut && (
        <Message kind="info">{t`The text was unticked, so it was not saved. It is kept as a draft.`}</Message>
      )}
      {warnings.map((warning) => (
        <Message key={warning} kind="warning">
          <CodeSpans text={warning} />
        </Message>
      ))}
      <table>
        <tbody>
          {summary.map(({ key, label, value }) => (
            <tr key={key}>
              <th scope="row">{label}</th>
              <td>
                {paths.includes(value) ? <LinkButton onClick={() => open(value)}>{value}</LinkButton> : value}
              </td>
            </tr>
          ))}
          {created
            .filter(({ id }) => id !== ticket?.id)
            .map(({ id, identifier, title }) => (
              <tr key={id}>
                <th scope="row">{phrasesFor(language).fields.create}</th>
                <td>
                  <LinkButton onClick={() => send({ type: "openOther", id })}>{identifier}</LinkButton>{" "}
                  {title}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      <div className="actions">
        {createdTicket && (
          <Button primary icon="checklist" onClick={() => send({ type: "planOther", id: createdTicket.id })}>
            {t`Plan it`}
          </Button>
        )}
        {written && (
          <Button primary icon="go-to-file" onClick={() => open(written)}>
            {t`Open document`}
          </Button>
        )}
        {pullRequest && (
          <Button
            primary
            icon="git-pull-request"
            onClick={() => send({ type: "openLink", url: pullRequest })}
          >
            {t`View pull request`}
          </Button>
        )}
        {ticket && !isPending(ticket) && (
          <Button
            primary={!createdTicket && !written && !pullRequest}
            icon="link-external"
            onClick={() => request("openTicket")}
          >
            {t`Open ticket`}
          </Button>
        )}
        {offers("startWork") && !isTextLeftOut && (
          <Button icon="play" onClick={() => send({ type: "openJob", job: "start" })}>
            {t`Hand off`}
          </Button>
        )}
        {offers("handOff") && <HandOff time="again" isBusy={activity !== null} />}
        {offers("copyPullRequest") && (
          <Button icon="copy" onClick={() => request("copyText")}>
            {t`Copy pull request`}
          </Button>
        )}
        <Button icon="discard" disabled={!canUndo || activity !== null} onClick={() => act({ type: "undo" })}>
          {t`Undo`}
        </Button>
      </div>
    </section>
  );
}

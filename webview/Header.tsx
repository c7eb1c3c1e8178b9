import { t } from "@vscode/l10n";
import { OFFLINE } from "../src/app/models";
import type { RunState, Stage } from "../src/app/view";
import { isOpen, isPending, PRIORITY_NAMES, type Ticket, type TicketSummary } from "../src/core/ticket";
import { describeUsage } from "../src/core/usage";
import { translated } from "../src/core/words";
import { Button, Icon, LinkButton, Spinner } from "./controls";
import { act, request, send } from "./host";
import { useJob } from "./job";
import { Markdown } from "./Markdown";

const STEPS = [t`Explore`, t`Questions`, t`Draft`, t`Review`, t`Saved`];
const STEP_OF_STAGE: Record<Stage, number> = {
  gather: 0,
  existing: 0,
  stopped: 0,
  quote: 0,
  explore: 0,
  ask: 1,
  draft: 2,
  review: 3,
  saved: 4,
};

export function Header({ state, listed }: { state: RunState; listed?: TicketSummary }) {
  const { job, ticket, reference, stage, activity, author, usage } = state;
  const { title, screen, followsPlan } = useJob();
  const known = ticket ?? (state.failure ? undefined : listed);
  const filed = ticket && isPending(ticket) ? undefined : known;
  return (
    <header>
      <h1>
        <span className={known ? "identifier" : undefined}>{filed?.identifier ?? (reference || title)}</span>{" "}
        {known?.title}
      </h1>
      {filed && <Facts ticket={filed} />}
      {ticket && <Description ticket={ticket} isOpen={!followsPlan && STEP_OF_STAGE[stage] < 3} />}
      <div className="progress">
        {followsPlan ? <Jobs current={job} /> : <Steps stage={stage} />}
        <span className="model" hidden={screen.hidesModel}>
          <LinkButton disabled={stage === "saved"} onClick={() => request("chooseModel")}>
            {author === OFFLINE ? t`No model` : author}
          </LinkButton>
          {usage.calls > 0 && !state.board && ` · ${describeUsage(usage)}`}
        </span>
      </div>
      <div className="activity" role="status">
        {activity && (
          <>
            <Spinner />
            <span>{activity}…</span>
            <Button onClick={() => act({ type: "cancel" })}>{t`Cancel`}</Button>
          </>
        )}
      </div>
    </header>
  );
}

function Steps({ stage }: { stage: Stage }) {
  const current = STEP_OF_STAGE[stage];
  const iconOf = (index: number) => {
    if (index < current || stage === "saved") return "pass";
    return index === current ? "circle-large-filled" : "circle-large-outline";
  };
  return (
    <ol className="steps" aria-label={t`Progress`}>
      {STEPS.map((name, index) => (
        <li key={name} aria-current={index === current ? "step" : undefined}>
          <Icon name={iconOf(index)} />
          {name}
        </li>
      ))}
    </ol>
  );
}

function Jobs({ current }: { current: string }) {
  const { related } = useJob();
  return (
    <nav className="steps" aria-label={t`Jobs`}>
      {related.map(({ name: job, title }) =>
        job === current ? (
          <span key={job} aria-current="page">
            {title}
          </span>
        ) : (
          <LinkButton key={job} onClick={() => send({ type: "openJob", job })}>
            {title}
          </LinkButton>
        ),
      )}
    </nav>
  );
}

function Facts({ ticket }: { ticket: TicketSummary & Partial<Pick<Ticket, "blockedBy" | "project">> }) {
  const blockers = ticket.blockedBy?.filter(isOpen) ?? [];
  return (
    <ul className="facts" aria-label={t`About the ticket`}>
      <li>
        <Icon name="issues" /> {ticket.state.name}
      </li>
      <li>
        <Icon name="graph" /> {translated(PRIORITY_NAMES[ticket.priority] ?? "")}
      </li>
      {ticket.project && (
        <li>
          <Icon name="project" /> {ticket.project.name}
        </li>
      )}
      {blockers.map(({ id, identifier, title }) => (
        <li key={id} className="blocker" title={title}>
          <Icon name="circle-slash" /> {t`Blocked by ${identifier}`}
        </li>
      ))}
    </ul>
  );
}

function Description({ ticket: { description, comments }, isOpen }: { ticket: Ticket; isOpen: boolean }) {
  return (
    <>
      {description && (
        <details open={isOpen}>
          <summary>{t`Description`}</summary>
          <div className="folded" tabIndex={0}>
            <Markdown text={description} />
          </div>
        </details>
      )}
      {comments.length > 0 && (
        <details>
          <summary>{t`Comments (${comments.length})`}</summary>
          <div className="folded" tabIndex={0}>
            {comments.map(({ id, author, createdAt, body }) => (
              <article key={id}>
                <strong>{author}</strong> <span className="muted">{createdAt.slice(0, 10)}</span>
                <Markdown text={body} />
              </article>
            ))}
          </div>
        </details>
      )}
    </>
  );
}

import { briefOf } from "../../../authoring/brief";
import { asData, tag } from "../../../authoring/tags";
import type { JobContext } from "../../../pipeline/job-context";
import { hashOf, hashOfMarkdown, latestHandOff } from "./hand-off";

/** The artifact names by which a hand-off may refer to the ticket's description. */
const DESCRIPTION = /^(requirements|(ticket|issue|parent)[-_ ]?(description|requirements)?)$/i;

/**
 * The evidence, starting with the latest hand-off. The hand-off replaces the comments before it, and each
 * artifact whose hash is unchanged and that is not listed in `need_full`.
 */
export async function briefAfterHandOff(job: JobContext, budget: number): Promise<string> {
  const { ticket, repository, team } = job;
  const latest = team.orchestra ? latestHandOff(ticket.comments) : undefined;
  if (!latest) return briefOf(job, budget);
  const { summary, position } = latest;
  let { description } = ticket;
  const attachments = [...job.attachments];
  for (const { artifact, hash } of summary.relevant_artifacts) {
    const isKnown = (present: string) =>
      present === hash && !summary.next_guidance.need_full.includes(artifact);
    const text = await repository.read(artifact);
    if (text !== undefined && !isKnown(hashOf(text))) attachments.push({ path: artifact, text });
    if (DESCRIPTION.test(artifact) && isKnown(hashOfMarkdown(description))) {
      description = "[Unchanged. The hand-off sums it up.]";
    }
  }
  const rest = briefOf(
    {
      ...job,
      attachments,
      ticket: { ...ticket, description, comments: ticket.comments.slice(position + 1) },
    },
    budget,
  );
  return `${tag("hand_off", {}, asData(JSON.stringify(summary), 6000))}\n\n${rest}`;
}

import { Reply } from "../routes.mjs";
import * as rules from "./rules.mjs";

const { found, inState, invalid, isState, isText, isTime, needRole, oneOf, paged, route, PAGING, REPO } =
  rules;

/** Triage is enough to apply a milestone, but not to make or delete one. These routes have no 403. */
export const milestoneRoutes = (repository, show) => ({
  listMilestones: route(`GET ${REPO}/milestones`, { query: { ...PAGING, state: isState } }, (request) =>
    paged(repository, request, inState(repository.milestones, request.query.state), show.milestone),
  ),
  createMilestone: route(
    `POST ${REPO}/milestones`,
    {
      body: { title: isText, description: isText, due_on: isTime, state: oneOf("open", "closed") },
      required: ["title"],
    },
    ({ body }) => {
      needRole(repository, "write", 404);
      rules.checkTexts("Milestone", body, "title");
      if (repository.milestones.some(({ title }) => title === body.title)) {
        invalid("Milestone", "title", "already_exists");
      }
      return new Reply(201, show.milestone(repository.milestone(body.title, body)));
    },
  ),
  deleteMilestone: route(`DELETE ${REPO}/milestones/:number`, {}, ({ params }) => {
    needRole(repository, "write", 404);
    const { milestones, issues } = repository;
    const milestone = found(milestones.find(({ number }) => String(number) === params.number));
    milestones.splice(milestones.indexOf(milestone), 1);
    for (const issue of issues) if (issue.milestone === milestone) issue.milestone = null;
    return new Reply(204);
  }),
});

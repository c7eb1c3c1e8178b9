import { Reply } from "../routes.mjs";
import { VIEWER } from "./repository.mjs";
import * as rules from "./rules.mjs";

const { found, invalid, isBoolean, isDirection, isState, isText, oneOf, paged, route, PAGING, REPO } = rules;

/** Pull requests and branches. */
export function pullRoutes(repository, show) {
  const pulls = (state) => rules.inState(repository.issues, state).filter(({ pull }) => pull);

  return {
    listPulls: route(
      `GET ${REPO}/pulls`,
      {
        query: {
          ...PAGING,
          state: isState,
          head: isText,
          base: isText,
          sort: oneOf("created", "updated"),
          direction: isDirection,
        },
      },
      (request) => {
        const { state, head, base, sort, direction = sort === "updated" ? "asc" : "desc" } = request.query;
        const matches = pulls(state)
          // A head without its owner filters nothing.
          .filter(({ pull }) => !head?.includes(":") || head.replace(/^acme:/i, "") === pull.head)
          .filter(({ pull }) => !base || base === pull.base);
        return paged(repository, request, rules.sorted(matches, sort, direction), show.pull);
      },
    ),
    createPull: route(
      `POST ${REPO}/pulls`,
      {
        body: {
          title: isText,
          body: isText,
          head: isText,
          base: isText,
          draft: isBoolean,
          maintainer_can_modify: isBoolean,
        },
        required: ["title", "head", "base"],
      },
      ({ body: fields }) => {
        const { title, body, base, draft } = fields;
        const head = fields.head.replace(/^acme:/i, "");
        const fail = (message) => invalid("PullRequest", undefined, "custom", message);
        rules.checkTexts("PullRequest", fields, "title");
        if (!repository.branches.has(base)) invalid("PullRequest", "base", "invalid");
        if (!repository.branches.has(head)) invalid("PullRequest", "head", "invalid");
        if (!rules.hasRole(repository, "write")) fail("must be a collaborator");
        if (pulls("open").some(({ pull }) => pull.head === head && pull.base === base)) {
          fail(`A pull request already exists for acme:${head}.`);
        }
        if (repository.branches.get(head) === repository.branches.get(base)) {
          fail(`No commits between ${base} and ${head}`);
        }
        return new Reply(
          201,
          show.pull(repository.addPull({ title, body, head, base, draft, user: VIEWER })),
        );
      },
    ),
    getBranch: route(`GET ${REPO}/branches/:name`, {}, ({ params: { name } }) => ({
      name,
      commit: { sha: found(repository.branches.get(name), "Branch not found") },
      protected: false,
    })),
  };
}

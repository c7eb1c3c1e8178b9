import { toAdf } from "./adf.mjs";
import { refuse } from "./checks.mjs";
import { accountIdOf, BLOCKS, ME } from "./site.mjs";

/** In the account's time zone, with no colon in the offset. */
const timestamp = (time) =>
  new Date(new Date(time).getTime() + 330 * 60_000).toISOString().replace("Z", "+0530");

export const showUser = (name) =>
  name
    ? {
        accountId: accountIdOf(name),
        accountType: "atlassian",
        active: true,
        displayName: name,
        ...(name === "me" && ME),
      }
    : null;

export const showProject = ({ id, key, name }) => ({
  id,
  key,
  name,
  projectTypeKey: "software",
  simplified: false,
});

export const showComment = ({ id, body, author, created, updated }) => ({
  id,
  body: toAdf(body),
  author: showUser(author),
  updateAuthor: showUser(author),
  created: timestamp(created),
  updated: timestamp(updated),
  jsdPublic: true,
});

/** Applies a list such as `["*all", "-comment"]`. Exclusions alone subtract from `fallback`. */
function select(wanted, groups, fallback) {
  const included = wanted.filter((name) => !name.startsWith("-"));
  return (included.length > 0 ? included : fallback)
    .flatMap((name) => groups[name] ?? name)
    .filter((name) => !wanted.includes(`-${name}`));
}

/** The site as one caller sees it. `can` tests a permission, and `api` is the base of `self` addresses. */
export function viewsFor(site, can, api) {
  const identify = ({ id, key }) => ({ id, key, self: `${api}/issue/${id}` });
  const brief = (issue) => ({
    ...identify(issue),
    fields: read(issue, ["summary", "status", "priority", "issuetype"]),
  });
  const read = (issue, ids) => Object.fromEntries(ids.map((id) => [id, fields[id].read(issue)]));
  const isDone = (issue) => site.statusOf(issue)?.statusCategory.key === "done";

  /** Each end lists only the other end, under the name that the other end was posted with. */
  function linksOf(issue) {
    const blocks = site.issues.flatMap((outward) =>
      outward.blockedBy.map((inward) => ({ typeId: BLOCKS, inward, outward })),
    );
    return [...blocks, ...site.otherLinks]
      .filter(({ inward, outward }) => [inward, outward].includes(issue))
      .filter(({ inward, outward }) => site.issues.includes(inward) && site.issues.includes(outward))
      .map(({ typeId, inward, outward }) => ({
        id: typeId + inward.id + outward.id,
        type: site.linkTypes.find(({ id }) => id === typeId),
        ...(inward === issue ? { outwardIssue: brief(outward) } : { inwardIssue: brief(inward) }),
      }));
  }

  function priorityOf(issue) {
    const priority = site.priorities.find(({ name }) => name === issue.priority);
    return priority ? { id: priority.id, name: priority.name } : null;
  }

  function firstComments({ comments }) {
    const shown = comments.slice(0, site.pageSize).map(showComment);
    return { comments: shown, startAt: 0, maxResults: shown.length, total: comments.length };
  }

  const field = (name, type, read, plugin) => {
    const [outer, items] = type.split(" of ");
    return { name, read, schema: { type: outer, items, custom: plugin && `com.${plugin}` } };
  };
  const sprint = { id: 37, name: "ENG Sprint 12", state: "active", boardId: 4 };
  const fields = {
    summary: field("Summary", "string", (issue) => issue.summary),
    description: field("Description", "string", (issue) => toAdf(issue.description)),
    project: field("Project", "project", (issue) => showProject(site.projectOf(issue))),
    issuetype: field("Issue Type", "issuetype", site.typeOf),
    status: field("Status", "status", site.statusOf),
    resolution: field("Resolution", "resolution", (issue) =>
      isDone(issue) ? { id: "10000", name: "Done" } : null,
    ),
    priority: field("Priority", "priority", priorityOf),
    labels: field("Labels", "array of string", (issue) => issue.labels.toSorted()),
    // Left out when empty, where other fields are null.
    parent: field("Parent", "issuelink", (issue) => (issue.parent ? brief(issue.parent) : undefined)),
    attachment: field("Attachment", "array of attachment", (issue) => issue.attachments ?? []),
    timespent: field("Time Spent", "number", (issue) => issue.timeSpent ?? null),
    subtasks: field("Sub-tasks", "array of issuelinks", (issue) => site.subtasksOf(issue).map(brief)),
    issuelinks: field("Linked Issues", "array of issuelinks", linksOf),
    assignee: field("Assignee", "user", (issue) => showUser(issue.assignee)),
    reporter: field("Reporter", "user", (issue) => showUser(issue.reporter)),
    creator: field("Creator", "user", (issue) => showUser(issue.reporter)),
    created: field("Created", "datetime", (issue) => timestamp(issue.created)),
    updated: field("Updated", "datetime", (issue) => timestamp(issue.updated)),
    comment: field("Comment", "comments-page", firstComments),
    [site.otherPointsField]: field(
      "Story point estimate",
      "number",
      (issue) => issue.otherPoints,
      "pyxis.greenhopper.jira:jsw-story-points",
    ),
    [site.pointsField]: field(
      "Story Points",
      "number",
      (issue) => issue.points ?? null,
      "atlassian.jira.plugin.system.customfieldtypes:float",
    ),
    [site.sprintField]: field(
      "Sprint",
      "array of json",
      (issue) => (issue.inSprint ? [sprint] : null),
      "pyxis.greenhopper.jira:gh-sprint",
    ),
  };
  const all = Object.keys(fields);
  const groups = { "*all": all, "*navigable": all.filter((id) => id !== "comment") };

  function describe(id) {
    const { name, schema } = fields[id];
    const origin = schema.custom ? { customId: Number(id.split("_")[1]) } : { system: id };
    return { key: id, name, schema: { ...schema, ...origin } };
  }

  function editmeta(issue) {
    const ids = can("EDIT_ISSUES") ? all.filter((id) => site.editable.has(id)) : [];
    const types = site.projectOf(issue).issueTypes;
    const allowed = {
      priority: site.priorities.map(({ id, name }) => ({ id, name })),
      issuetype: types.filter((type) => type.hierarchyLevel === site.typeOf(issue)?.hierarchyLevel),
    };
    const entry = (id) => ({
      ...describe(id),
      required: id === "summary" || id === "issuetype",
      operations: id === "labels" ? ["add", "set", "remove"] : ["set"],
      allowedValues: allowed[id],
    });
    return { fields: Object.fromEntries(ids.map((id) => [id, entry(id)])) };
  }

  /** A transition's id and name are its own: only `to` says where it leads. */
  function transitions(issue) {
    const project = site.projectOf(issue);
    return project.statuses
      .map((to, at) => ({
        id: `${at + 1}1`,
        name: `Move to ${to.name}`,
        to,
        hasScreen: false,
        isAvailable: true,
      }))
      .filter(({ to }) => can("TRANSITION_ISSUES") && project.canMove(issue.status, to.name));
  }

  /** Checks what was asked for, then returns the function that shows an issue that way. */
  function presenter({ fields: wanted = [], properties, expand = [] }, fallback) {
    const ids = select(wanted, groups, [fallback]).filter((id) => id !== "id");
    const unknown = ids.find((id) => id !== "key" && !all.includes(id));
    if (unknown !== undefined) refuse(400, `There is no field '${unknown}'.`);
    const fieldIds = ids.filter((id) => id !== "key");
    const propertiesOf = (issue) => {
      const keys = select(properties, { "*all": Object.keys(issue.properties) }, []);
      return Object.fromEntries(keys.map((key) => [key, issue.properties[key]]));
    };
    return (issue) => ({
      ...(ids.length === 0 && fallback === "id" ? { id: issue.id } : identify(issue)),
      ...(fieldIds.length > 0 && { fields: read(issue, fieldIds) }),
      ...(properties?.length > 0 && { properties: propertiesOf(issue) }),
      ...(expand.includes("editmeta") && { editmeta: editmeta(issue) }),
      ...(expand.includes("transitions") && { transitions: transitions(issue) }),
    });
  }

  const listFields = () =>
    all
      .map((id) => ({
        id,
        ...describe(id),
        custom: id.startsWith("customfield_"),
        navigable: id !== "comment",
      }))
      .filter(({ custom }) => !custom || can("BROWSE_PROJECTS"));

  return { identify, listFields, presenter, transitions };
}

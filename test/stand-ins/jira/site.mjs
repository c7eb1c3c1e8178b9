import { toAdf } from "./adf.mjs";

export const ME = { displayName: "Sam Rivera", emailAddress: "sam@example.com", timeZone: "Asia/Kolkata" };
export const BLOCKS = "10000";
export const PERMISSIONS = [
  "BROWSE_PROJECTS",
  "CREATE_ISSUES",
  "EDIT_ISSUES",
  "TRANSITION_ISSUES",
  "ADD_COMMENTS",
  "LINK_ISSUES",
  "DELETE_ISSUES",
];
export const accountIdOf = (name) => `712020:${Buffer.from(name).toString("hex")}`;

const TO_DO = { id: 2, key: "new", name: "To Do", colorName: "blue-gray" };
const IN_PROGRESS = { id: 4, key: "indeterminate", name: "In Progress", colorName: "yellow" };
const DONE = { id: 3, key: "done", name: "Done", colorName: "green" };

const createProject = () => ({
  id: "10400",
  key: "ENG",
  name: "Engineering",
  issueTypes: [
    { id: "10000", name: "Epic", hierarchyLevel: 1, subtask: false },
    { id: "10001", name: "Story", hierarchyLevel: 0, subtask: false },
    { id: "10002", name: "Task", hierarchyLevel: 0, subtask: false },
    { id: "10004", name: "Bug", hierarchyLevel: 0, subtask: false },
    { id: "10937", name: "Work Step", hierarchyLevel: -1, subtask: true },
  ],
  statuses: [
    { id: "10100", name: "Backlog", statusCategory: TO_DO },
    { id: "10101", name: "Selected for Development", statusCategory: TO_DO },
    { id: "3", name: "In Progress", statusCategory: IN_PROGRESS },
    { id: "10102", name: "Done", statusCategory: DONE },
    { id: "10103", name: "Won't Do", statusCategory: DONE },
  ],
  canMove: () => true,
});

/** The data behind the stand-in. Records name people, types, statuses and priorities; "me" is the caller. */
export function createSite() {
  const [pointsField, otherPointsField, sprintField] = [
    "customfield_10473",
    "customfield_10291",
    "customfield_10658",
  ];
  const onEveryScreen = ["summary", "description", "issuetype", "priority", "labels", "parent", "assignee"];
  const lastNumbers = {};
  let [lastId, lastTime] = [20_000, 0];
  let indexed;

  const site = {
    issues: [],
    projects: [createProject()],
    priorities: ["Highest", "High", "Medium", "Low", "Lowest"].map((name, at) => ({
      id: String(at + 1),
      name,
      isDefault: name === "Medium",
    })),
    linkTypes: [
      { id: "10003", name: "Relates", inward: "relates to", outward: "relates to" },
      { id: BLOCKS, name: "Blocks", inward: "is blocked by", outward: "blocks" },
      { id: "10002", name: "Duplicate", inward: "is duplicated by", outward: "duplicates" },
    ],
    /** Links of any type but Blocks, which live in `blockedBy`: `{ typeId, inward, outward }`. */
    otherLinks: [],
    permissions: new Set(PERMISSIONS),
    creatable: new Set(onEveryScreen),
    editable: new Set([...onEveryScreen, pointsField]),
    pointsField,
    otherPointsField,
    sprintField,
    pageSize: 100,
    /** "text" or "json". Atlassian does not say which, and some integrations report the latter. */
    limitCounts: "text",
    /** Confluence pages by id, each `{ title, adf }`. */
    pages: {},

    get isIndexLagging() {
      return indexed !== undefined;
    },
    set isIndexLagging(isLagging) {
      indexed = isLagging ? (indexed ?? [...site.issues]) : undefined;
    },
    searchable: () => indexed ?? site.issues,

    /** Never the same twice, so that sorting by time has no ties. */
    now: () => (lastTime = Math.max(Date.now(), lastTime + 1)),
    find: (idOrKey) => site.issues.find(({ id, key }) => id === idOrKey || key === idOrKey.toUpperCase()),
    projectOf: (issue) => site.projects.find(({ key }) => key === issue.project),
    typeOf: (issue) => site.projectOf(issue).issueTypes.find(({ name }) => name === issue.type),
    statusOf: (issue) => site.projectOf(issue).statuses.find(({ name }) => name === issue.status),
    subtasksOf: (issue) =>
      site.issues.filter((child) => child.parent === issue && site.typeOf(child)?.subtask),

    /** A key starts with a letter, and may go on with digits and underscores. */
    addProject(key) {
      if (!/^[A-Z][A-Z\d_]+$/.test(key)) throw new Error(`Jira has no key such as ${key}.`);
      site.projects.push({ ...createProject(), id: String(10_400 + site.projects.length), key, name: key });
    },

    addIssue({ project = site.projects[0].key, description, ...fields } = {}) {
      const created = site.now();
      lastNumbers[project] = (lastNumbers[project] ?? 0) + 1;
      const issue = {
        id: String(++lastId),
        key: `${project}-${lastNumbers[project]}`,
        project,
        summary: "Untitled",
        description: toAdf(description),
        type: "Task",
        status: site.projectOf({ project }).statuses[0].name,
        priority: site.priorities.find(({ isDefault }) => isDefault)?.name,
        points: null,
        otherPoints: null,
        labels: [],
        parent: null,
        blockedBy: [],
        assignee: null,
        reporter: "Mia",
        inSprint: false,
        remoteLinks: [],
        comments: [],
        properties: {},
        created,
        updated: created,
        ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
      };
      site.issues.push(issue);
      return issue;
    },

    addComment(issue, body, name = "Mia") {
      const created = (issue.updated = site.now());
      const comment = {
        id: String(++lastId),
        body: toAdf(body),
        author: name,
        properties: {},
        created,
        updated: created,
      };
      issue.comments.push(comment);
      return comment;
    },

    removeIssue(issue) {
      site.issues = site.issues.filter((other) => other !== issue);
      for (const other of site.issues) {
        if (other.parent === issue) other.parent = null;
        other.blockedBy = other.blockedBy.filter((blocker) => blocker !== issue);
      }
    },
  };
  return site;
}

import { Reply } from "../routes.mjs";
import { textOf } from "./adf.mjs";
import { isObject, isString, listOf, oneOf, refuse, refuseFields, shaped } from "./checks.mjs";
import { changesTo, checkDocument, lookUp } from "./edits.mjs";
import { parseJql } from "./jql.mjs";
import { BLOCKS, PERMISSIONS } from "./site.mjs";
import { showComment, showProject, showUser } from "./views.mjs";

const API = "/rest/api/3";
const NO_CONTENT = new Reply(204);
const NO_ISSUE = "Issue does not exist or you do not have permission to see it.";
/** Granted to whoever can browse. */
const OWN_COMMENTS = ["EDIT_OWN_COMMENTS", "DELETE_OWN_COMMENTS"];

const split = (text) => (text ? text.split(",") : []);
const isFlag = oneOf("true", "false");
const isDigits = (text) => /^\d+$/.test(text);
const expands =
  (...names) =>
  (text) =>
    isString(text) && split(text).every(oneOf(...names));
const isProperty = shaped({
  "key!": (key) => isString(key) && /^.{1,255}$/.test(key),
  "value!": (value) => value !== null && JSON.stringify(value).length <= 32_768,
});
const PAGING = { startAt: isDigits, maxResults: isDigits };
const EDIT = { fields: isObject, update: isObject, properties: listOf(isProperty) };
const COMMENT = { "body!": isObject, properties: listOf(isProperty) };
const SELECTION = { fields: listOf(isString), properties: listOf(isString, 0, 5) };

const propertiesIn = ({ properties = [] }) =>
  Object.fromEntries(properties.map(({ key, value }) => [key, value]));
const without = (object, omitted) =>
  Object.fromEntries(Object.entries(object ?? {}).filter(([key]) => key !== omitted));

/** Each route is `[signature, handle, { query, body, isRead }]`, with the shapes that it accepts. */
export function routesFor(site) {
  const visible = ({ can }, items) => (can("BROWSE_PROJECTS") ? items : []);
  const issueIn = ({ can, params }, idOrKey = params.issue) =>
    (can("BROWSE_PROJECTS") && site.find(idOrKey)) || refuse(404, NO_ISSUE);
  const projectIn = (request, idOrKey = request.params.project) =>
    visible(request, site.projects).find(({ id, key }) => id === idOrKey || key === idOrKey) ??
    refuse(404, `No project could be found with key '${idOrKey}'.`);
  const requireLogin = ({ isAnonymous }, status = 401) =>
    isAnonymous && refuse(status, "You are not logged in.");

  function paged(items, query, size = 50) {
    const startAt = Number(query.startAt ?? 0);
    const maxResults = Math.min(query.maxResults ?? size, site.pageSize);
    const values = items.slice(startAt, startAt + maxResults);
    return { startAt, maxResults, total: items.length, isLast: startAt + maxResults >= items.length, values };
  }

  function ownCommentIn(request) {
    const comment = issueIn(request).comments.find(({ id }) => id === request.params.comment);
    if (!comment) refuse(404, "There is no comment with that id.");
    return comment.author === "me"
      ? comment
      : refuse(400, "You do not have permission to change this comment.");
  }

  function commentBodyIn({ body }) {
    const isBlank = (node) =>
      node.type === "paragraph" && !textOf(node).trim() && !node.content?.some(({ attrs }) => attrs);
    if (checkDocument(site, body).content.every(isBlank)) {
      refuseFields({ comment: "Comment body can not be empty!" });
    }
    return body;
  }

  function myself(request) {
    requireLogin(request);
    return showUser("me");
  }

  function priorities(request) {
    requireLogin(request);
    const wanted = site.priorities.filter(
      ({ isDefault }) => isDefault || request.query.onlyDefault !== "true",
    );
    return paged(wanted, request.query);
  }

  function permissions(request) {
    const { permissions: keys, projectId, projectKey, issueId, issueKey } = request.query;
    if (projectId ?? projectKey) projectIn(request, projectId ?? projectKey);
    if (issueId ?? issueKey) issueIn(request, issueId ?? issueKey);
    const has = (key) => request.can(OWN_COMMENTS.includes(key) ? "BROWSE_PROJECTS" : key);
    const entries = split(keys).map((key) => [key, { key, type: "PROJECT", havePermission: has(key) }]);
    return { permissions: Object.fromEntries(entries) };
  }

  function projects(request) {
    const { query: text = "", action, expand } = request.query;
    const keys = request.url.searchParams.getAll("keys");
    const found = visible(request, site.projects)
      .filter(({ key, name }) => `${key}\n${name}`.toLowerCase().includes(text.toLowerCase()))
      .filter(
        ({ key }) =>
          (keys.length === 0 || keys.includes(key)) && (action !== "create" || request.can("CREATE_ISSUES")),
      );
    return paged(found.map(expand ? withTypes : showProject), request.query);
  }

  const withTypes = (project) => ({ ...showProject(project), issueTypes: project.issueTypes });

  function statuses(request) {
    const { issueTypes, statuses } = projectIn(request);
    return issueTypes.map(({ id, name, subtask }) => ({ id, name, subtask, statuses }));
  }

  function getIssue(request) {
    const list = (name) => request.url.searchParams.getAll(name).flatMap(split);
    const wanted = { fields: list("fields"), properties: list("properties"), expand: list("expand") };
    return request.views.presenter(wanted, "*all")(issueIn(request));
  }

  /** Missing issues are left out without a word, and the order asked for is not kept. */
  function bulkFetch(request) {
    const found = new Set(request.body.issueIdsOrKeys.map(site.find).filter(Boolean));
    const issues = visible(request, [...found]).sort((a, b) => a.id - b.id);
    return { issues: issues.map(request.views.presenter(request.body, "*navigable")), issueErrors: [] };
  }

  function createIssue(request) {
    const { body, can, views } = request;
    const project = lookUp(visible(request, site.projects), body.fields?.project, "key");
    if (!project) refuseFields({ project: "Specify a valid project ID or key." });
    if (!can("CREATE_ISSUES")) refuse(403, "You do not have permission to create issues in this project.");
    const fields = { summary: null, issuetype: null, ...without(body.fields, "project") };
    const draft = { project: project.key, reporter: "me", properties: propertiesIn(body) };
    const changes = changesTo(site, draft, { ...body, fields }, site.creatable);
    return new Reply(201, views.identify(site.addIssue({ ...draft, ...changes })));
  }

  /** Without the permission no field is on the screen, so the answer is a 400 and not a 403. */
  function editIssue(request) {
    const { body, can } = request;
    const issue = issueIn(request);
    if (!body.fields && !body.update && !body.properties) refuse(400, "The request has nothing to change.");
    const edit = { fields: without(body.fields, "status"), update: body.update };
    const changes = changesTo(site, issue, edit, can("EDIT_ISSUES") ? site.editable : new Set());
    if (!can("EDIT_ISSUES")) refuse(400, "You do not have permission to edit issues in this project.");
    Object.assign(issue, changes, { updated: site.now() });
    Object.assign(issue.properties, propertiesIn(body));
    return NO_CONTENT;
  }

  function deleteIssue(request) {
    const issue = issueIn(request);
    if (!request.can("DELETE_ISSUES")) {
      refuse(403, "You do not have permission to delete issues in this project.");
    }
    const subtasks = site.subtasksOf(issue);
    if (subtasks.length > 0 && request.query.deleteSubtasks !== "true") {
      refuse(400, `The issue '${issue.key}' has subtasks. Set 'deleteSubtasks' to delete it with them.`);
    }
    [...subtasks, issue].forEach(site.removeIssue);
    return NO_CONTENT;
  }

  function transitions(request) {
    const extra = request.query.expand ? { fields: {} } : {};
    return { transitions: request.views.transitions(issueIn(request)).map((one) => ({ ...one, ...extra })) };
  }

  function transition(request) {
    const issue = issueIn(request);
    const { id } = request.body.transition;
    const found = request.views.transitions(issue).find((one) => one.id === id);
    if (!found) refuse(400, `Transition id '${id}' is not valid for this issue.`);
    // No transition has a screen, so this refuses any field.
    changesTo(site, issue, request.body, new Set());
    Object.assign(issue, { status: found.to.name, updated: site.now() });
    return NO_CONTENT;
  }

  function comments(request) {
    const all = issueIn(request).comments.map(showComment);
    if (request.query.orderBy === "-created") all.reverse();
    const { startAt, maxResults, total, values } = paged(all, request.query, 100);
    return { startAt, maxResults, total, comments: values };
  }

  function commentList(request) {
    const { ids } = request.body;
    if (new Set(ids).size < ids.length) refuse(400, "The ids must be unique.");
    const listed = ({ properties }) => Object.entries(properties).map(([key, value]) => ({ key, value }));
    const values = visible(request, site.issues)
      .flatMap((issue) => issue.comments.filter(({ id }) => ids.includes(Number(id))))
      .map((comment) => ({
        ...showComment(comment),
        ...(request.query.expand && { properties: listed(comment) }),
      }));
    return { startAt: 0, maxResults: 1_048_576, total: values.length, isLast: true, values };
  }

  function addComment(request) {
    const issue = issueIn(request);
    if (!request.can("ADD_COMMENTS")) refuse(400, "You do not have permission to comment on this issue.");
    const comment = site.addComment(issue, commentBodyIn(request.body), "me");
    comment.properties = propertiesIn(request.body);
    return new Reply(201, showComment(comment));
  }

  function editComment(request) {
    const comment = Object.assign(ownCommentIn(request), {
      body: commentBodyIn(request.body),
      updated: site.now(),
    });
    Object.assign(comment.properties, propertiesIn(request.body));
    issueIn(request).updated = comment.updated;
    return showComment(comment);
  }

  function deleteComment(request) {
    requireLogin(request, 405);
    const issue = issueIn(request);
    issue.comments.splice(issue.comments.indexOf(ownCommentIn(request)), 1);
    issue.updated = site.now();
    return NO_CONTENT;
  }

  /** `inwardIssue` blocks `outwardIssue`, whatever the names suggest. A repeat succeeds and adds nothing. */
  function link(request) {
    const { body, can } = request;
    const [inward, outward] = [body.inwardIssue, body.outwardIssue].map(
      (reference) => lookUp(visible(request, site.issues), reference, "key") ?? refuse(404, NO_ISSUE),
    );
    if (!can("LINK_ISSUES")) refuse(404, `No permission to link issue '${outward.key}'.`);
    const { id: typeId } =
      lookUp(site.linkTypes, body.type) ?? refuse(404, "There is no such issue link type.");
    if (inward === outward) refuse(400, "An issue cannot be linked to itself.");
    const isSame = (other) => other.typeId === typeId && other.inward === inward && other.outward === outward;
    if (typeId === BLOCKS) outward.blockedBy = [...new Set([...outward.blockedBy, inward])];
    else if (!site.otherLinks.some(isSame)) site.otherLinks.push({ typeId, inward, outward });
    inward.updated = outward.updated = site.now();
    return new Reply(201);
  }

  const remoteLinks = (request) =>
    issueIn(request).remoteLinks.map((url, at) => ({
      id: 10_000 + at,
      application: {},
      object: { url, title: `Link ${at + 1}` },
    }));

  function search(request) {
    const { jql = "", nextPageToken, maxResults = 50, reconcileIssues = [], expand } = request.body;
    const { matches, compare } = parseJql(site, jql);
    const show = request.views.presenter({ ...request.body, expand: split(expand) }, "id");
    const isFresh = ({ id }) => reconcileIssues.includes(Number(id));
    const known = [...site.searchable().filter((issue) => !isFresh(issue)), ...site.issues.filter(isFresh)];
    const found = visible(request, known).filter(matches).sort(compare);

    const tokenAt = (offset) => Buffer.from(`${offset} ${jql}`).toString("base64url");
    const startAt = nextPageToken ? parseInt(Buffer.from(nextPageToken, "base64url").toString()) : 0;
    if (isString(nextPageToken) && nextPageToken !== tokenAt(startAt)) {
      refuse(400, "The page token is not valid for this query.");
    }
    const { values, isLast } = paged(found, { startAt, maxResults });
    return {
      issues: values.map(show),
      isLast,
      ...(!isLast && { nextPageToken: tokenAt(startAt + values.length) }),
    };
  }

  /** Confluence has its own error shape, and sends the document as a string of JSON. */
  function page({ params: { id }, query, isAnonymous }) {
    const found = site.pages[id];
    if (!found || isAnonymous) {
      const [status, code] = isDigits(id) ? [404, "NOT_FOUND"] : [400, "INVALID_REQUEST_PARAMETER"];
      return new Reply(status, {
        errors: [{ status, code, title: `Cannot find a page with id [${id}]`, detail: null }],
      });
    }
    const representation = query["body-format"];
    const body = representation
      ? { [representation]: { representation, value: JSON.stringify(found.adf) } }
      : {};
    return { id, status: "current", title: found.title, spaceId: "98306", version: { number: 1 }, body };
  }

  const ISSUE = `${API}/issue/:issue`;
  const isPermissionList = (keys) => keys !== "" && expands(...PERMISSIONS, ...OWN_COMMENTS)(keys);
  const isExpansion = expands("editmeta", "transitions");
  return {
    myself: [`GET ${API}/myself`, myself],
    fields: [`GET ${API}/field`, ({ views }) => views.listFields()],
    priorities: [
      `GET ${API}/priority/search`,
      priorities,
      { query: { ...PAGING, projectId: isDigits, onlyDefault: isFlag } },
    ],
    linkTypes: [
      `GET ${API}/issueLinkType`,
      (request) => ({ issueLinkTypes: visible(request, site.linkTypes) }),
    ],
    permissions: [
      `GET ${API}/mypermissions`,
      permissions,
      {
        query: {
          "permissions!": isPermissionList,
          projectKey: isString,
          projectId: isDigits,
          issueKey: isString,
          issueId: isDigits,
        },
      },
    ],
    projects: [
      `GET ${API}/project/search`,
      projects,
      {
        query: {
          ...PAGING,
          query: isString,
          keys: isString,
          orderBy: oneOf("key", "name"),
          action: oneOf("view", "browse", "create"),
          expand: expands("issueTypes"),
        },
      },
    ],
    project: [
      `GET ${API}/project/:project`,
      (request) => withTypes(projectIn(request)),
      { query: { expand: expands("issueTypes") } },
    ],
    statuses: [`GET ${API}/project/:project/statuses`, statuses],
    getIssue: [
      `GET ${ISSUE}`,
      getIssue,
      { query: { fields: isString, properties: isString, expand: isExpansion } },
    ],
    bulkFetch: [
      `POST ${API}/issue/bulkfetch`,
      bulkFetch,
      {
        isRead: true,
        body: {
          ...SELECTION,
          "issueIdsOrKeys!": listOf(isString, 1, 100),
          expand: listOf(oneOf("editmeta", "transitions")),
        },
      },
    ],
    createIssue: [`POST ${API}/issue`, createIssue, { body: EDIT }],
    editIssue: [
      `PUT ${ISSUE}`,
      editIssue,
      { query: { notifyUsers: isFlag }, body: { ...EDIT, transition: isObject } },
    ],
    deleteIssue: [`DELETE ${ISSUE}`, deleteIssue, { query: { deleteSubtasks: isFlag } }],
    transitions: [
      `GET ${ISSUE}/transitions`,
      transitions,
      { query: { expand: expands("transitions.fields") } },
    ],
    transition: [
      `POST ${ISSUE}/transitions`,
      transition,
      { body: { "transition!": shaped({ "id!": isString }), fields: isObject, update: isObject } },
    ],
    comments: [
      `GET ${ISSUE}/comment`,
      comments,
      { query: { ...PAGING, orderBy: oneOf("created", "+created", "-created") } },
    ],
    commentList: [
      `POST ${API}/comment/list`,
      commentList,
      {
        isRead: true,
        query: { expand: expands("properties") },
        body: { "ids!": listOf(Number.isInteger, 1, 1000) },
      },
    ],
    addComment: [`POST ${ISSUE}/comment`, addComment, { body: COMMENT }],
    editComment: [
      `PUT ${ISSUE}/comment/:comment`,
      editComment,
      { query: { notifyUsers: isFlag }, body: COMMENT },
    ],
    deleteComment: [`DELETE ${ISSUE}/comment/:comment`, deleteComment],
    link: [
      `POST ${API}/issueLink`,
      link,
      { body: { "type!": isObject, "inwardIssue!": isObject, "outwardIssue!": isObject } },
    ],
    remoteLinks: [`GET ${ISSUE}/remotelink`, remoteLinks],
    search: [
      `POST ${API}/search/jql`,
      search,
      {
        isRead: true,
        body: {
          ...SELECTION,
          jql: isString,
          expand: isExpansion,
          maxResults: (count) => Number.isInteger(count) && count >= 1 && count <= 5000,
          nextPageToken: (token) => token === null || isString(token),
          reconcileIssues: listOf(Number.isInteger, 0, 50),
        },
      },
    ],
    page: ["GET /wiki/api/v2/pages/:id", page, { query: { "body-format": oneOf("atlas_doc_format") } }],
  };
}

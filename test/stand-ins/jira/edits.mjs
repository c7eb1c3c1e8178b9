import { problemsInAdf, textOf } from "./adf.mjs";
import { isNumber, isObject, isString, listOf, refuse, refuseFields, shaped } from "./checks.mjs";
import { accountIdOf } from "./site.mjs";

class Invalid extends Error {}
function invalid(message) {
  throw new Invalid(message);
}

/** Finds the item that a reference such as `{ id: "3" }` or `{ name: "Medium" }` means. */
export function lookUp(items, reference, label = "name") {
  if (!shaped({ id: isString, [label]: isString })(reference)) return undefined;
  const key = reference.id ? "id" : label;
  return items.find((item) => item[key] === reference[key]);
}

export function checkDocument(site, doc) {
  const problems = problemsInAdf(doc);
  // Jira says only the first message. The rest are there for whoever reads a failed test.
  if (problems.length > 0) refuse(400, "INVALID_INPUT", ...problems);
  const counted = site.limitCounts === "json" ? JSON.stringify(doc) : textOf(doc);
  if (counted.length > 32_767) refuse(400, "CONTENT_LIMIT_EXCEEDED");
  return doc;
}

/** For each field, turns the value sent into changes to the record. */
const settersFor = (site, issue) => ({
  summary(summary) {
    if (!isString(summary) || !summary.trim()) invalid("You must specify a summary of the issue.");
    if (/[\r\n]/.test(summary)) invalid("The summary cannot contain line breaks.");
    if (summary.length > 255) invalid("Summary can't exceed 255 characters.");
    return { summary: summary.trim() };
  },
  description(doc) {
    if (doc !== null && !isObject(doc)) invalid("The value must be an Atlassian Document.");
    return { description: doc && checkDocument(site, doc).content.length > 0 ? doc : null };
  },
  issuetype(reference) {
    const type =
      lookUp(site.projectOf(issue).issueTypes, reference) ?? invalid("Specify a valid issue type.");
    if (issue.id && type.hierarchyLevel !== site.typeOf(issue).hierarchyLevel) {
      invalid("An edit cannot move an issue to another hierarchy level.");
    }
    return { type: type.name };
  },
  priority: (reference) => ({
    priority: (lookUp(site.priorities, reference) ?? invalid("Specify a valid priority id or name.")).name,
  }),
  labels(labels) {
    if (!listOf(isString)(labels)) invalid("The labels must be an array of strings.");
    const bad = labels.find((label) => !/^\S{1,255}$/.test(label));
    if (bad !== undefined) invalid(`The label '${bad}' is empty, too long or contains spaces.`);
    return { labels: [...new Set(labels)] };
  },
  parent: (reference) => ({
    parent:
      reference === null
        ? null
        : (lookUp(site.issues, reference, "key") ?? invalid("Could not find issue by id or key.")),
  }),
  assignee(user) {
    if (user === null) return { assignee: null };
    return (user.accountId ?? user.id) === accountIdOf("me")
      ? { assignee: "me" }
      : invalid("Specify a valid account id.");
  },
  [site.pointsField]: (value) => ({ points: numberIn(value) }),
  [site.otherPointsField]: (value) => ({ otherPoints: numberIn(value) }),
  [site.sprintField]: (value) => ({ inSprint: numberIn(value) !== null }),
});

const numberIn = (value) =>
  value === null || isNumber(value) ? value : invalid("The value must be a number.");

/** The value that a field has after the operations listed for it under `update`. */
function valueAfter(issue, id, operations) {
  const isOperation = (operation) => isObject(operation) && Object.keys(operation).length === 1;
  if (!listOf(isOperation, 1)(operations)) invalid("Expected an array of operations.");
  let value = issue.labels ?? [];
  for (const [verb, operand] of operations.flatMap(Object.entries)) {
    if (verb === "set") value = id === "parent" && operand?.none === true ? null : operand;
    else if (id !== "labels" || !isString(operand) || !Array.isArray(value)) {
      invalid(`Cannot ${verb} that value.`);
    } else if (verb === "add") value = [...value, operand];
    else if (verb === "remove") value = value.filter((label) => label !== operand);
    else invalid(`There is no operation '${verb}'.`);
  }
  return value;
}

/** A parent is exactly one level up, and a sub-task always has one, in its own project. */
function checkHierarchy(site, issue) {
  const { subtask, hierarchyLevel } = site.typeOf(issue);
  if (subtask && issue.parent?.project !== issue.project) {
    refuseFields({ parent: "A sub-task needs a parent in the same project." });
  }
  if (issue.parent && site.typeOf(issue.parent).hierarchyLevel !== hierarchyLevel + 1) {
    refuseFields({ parent: "The parent is not on the hierarchy level above this issue." });
  }
}

/** Checks a whole request before any of it is applied, and returns its changes to the record. */
export function changesTo(site, issue, { fields = {}, update = {} }, screen) {
  const setters = settersFor(site, issue);
  const [changes, errors] = [{}, {}];
  for (const id of Object.keys({ ...fields, ...update })) {
    try {
      if (!screen.has(id) || !setters[id]) {
        invalid(`Field '${id}' cannot be set. It is not on the appropriate screen, or unknown.`);
      }
      if (id in fields && id in update) invalid(`Field '${id}' cannot be in both 'fields' and 'update'.`);
      Object.assign(changes, setters[id](id in fields ? fields[id] : valueAfter(issue, id, update[id])));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      errors[id] = error.message;
    }
  }
  if (Object.keys(errors).length > 0) refuseFields(errors);
  if ("parent" in changes || "type" in changes) checkHierarchy(site, { ...issue, ...changes });
  return changes;
}

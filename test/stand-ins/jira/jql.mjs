import { textOf, toAdf } from "./adf.mjs";
import { refuse } from "./checks.mjs";
import { accountIdOf } from "./site.mjs";

const TOKEN = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[!<>]=|[=~<>(),]|[\p{L}\p{N}_-]+|\S/gu;
const RESERVED = /^(and|or|not|in|is|by|order|asc|desc|empty|null|on|to|for|from|all|any|as|if|was|with)$/i;
const ESCAPES = { n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"', "'": "'", " ": " " };
const MINUTES = { m: 1, h: 60, d: 1440, w: 10_080 };
const COMPARE = {
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  "<": (a, b) => a < b,
};

const fail = (message) => refuse(400, `Error in the JQL Query: ${message}`);
const timeOf = (value) => new Date(value).getTime();
const wordsIn = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** For each field, every spelling of an issue's value that a query may use. */
const namesFor = (site) => {
  const spellings = (item) => (item ? [item.id, item.key, item.name].filter(Boolean) : []);
  return {
    project: (issue) => spellings(site.projectOf(issue)),
    key: spellings,
    parent: (issue) => spellings(issue.parent),
    status: (issue) => spellings(site.statusOf(issue)),
    statuscategory: (issue) => spellings(site.statusOf(issue)?.statusCategory),
    issuetype: (issue) => spellings(site.typeOf(issue)),
    labels: (issue) => issue.labels,
    reporter: (issue) => [accountIdOf(issue.reporter)],
    assignee: (issue) => (issue.assignee ? [accountIdOf(issue.assignee)] : []),
  };
};

const TEXTS = {
  summary: (issue) => issue.summary,
  text: ({ summary, description, comments }) =>
    [summary, description, ...comments.map(({ body }) => body)].map((part) => textOf(toAdf(part))).join("\n"),
};

const unquote = (token) =>
  token
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/g, (escape, code) =>
      code.length > 1
        ? String.fromCharCode(parseInt(code.slice(1), 16))
        : (ESCAPES[code] ?? fail(`'${escape}' is not a valid escape.`)),
    );

/** The operand of `~` is parsed again, by Lucene. Whole words match, and punctuation is not indexed. */
function textTest(query) {
  const unparsable = () => refuse(400, `Unable to parse the text '${query}'.`);
  const terms = query.replace(/\\./gs, "_").match(/"[^"]*"|\S+/g) ?? unparsable();
  const alternatives = [[]];
  for (const [at, term] of terms.entries()) {
    const isOperator = term === "AND" || term === "OR";
    if (isOperator && (at === terms.length - 1 || alternatives.at(-1).length === 0)) unparsable();
    if (term === "NOT" || !/^("[^"]*"|[^-+&|!(){}[\]^~*?\\:/"]+\*?)$/.test(term)) unparsable();
    if (term === "OR") alternatives.push([]);
    if (!isOperator) alternatives.at(-1).push(` ${wordsIn(term).join(" ")}${term.endsWith("*") ? "" : " "}`);
  }
  const searched = alternatives
    .map((all) => all.filter((term) => term.trim()))
    .filter((all) => all.length > 0);
  return (text) => searched.some((all) => all.every((term) => ` ${wordsIn(text).join(" ")} `.includes(term)));
}

/** An absolute date is in the account's time zone, and has no seconds. */
function parseDate(text) {
  const [, count, unit] = /^(-?\d+)([mhdw])$/.exec(text) ?? [];
  if (unit) return Date.now() + count * MINUTES[unit] * 60_000;
  const [, day, time = "00:00"] =
    /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d))?$/.exec(text.replaceAll("/", "-")) ?? [];
  return Date.parse(`${day}T${time}+05:30`) || fail(`'${text}' is not a valid date.`);
}

/** Returns the query as `{ matches, compare }`, for filtering and sorting issue records. */
export function parseJql(site, jql) {
  const tokens = jql.match(TOKEN) ?? [];
  const names = namesFor(site);
  const peek = () => tokens[0]?.toLowerCase();
  const accept = (word) => peek() === word && tokens.shift();
  const unexpected = (wanted) => fail(`Expected ${wanted} but got '${tokens[0] ?? "the end of the query"}'.`);
  const expect = (word) => accept(word) || unexpected(`'${word}'`);

  function series(parse, separator) {
    const items = [parse()];
    while (accept(separator)) items.push(parse());
    return items;
  }

  function inParentheses(parse) {
    expect("(");
    const result = parse();
    expect(")");
    return result;
  }

  function word() {
    const [token = ""] = tokens;
    if (/^["']./.test(token)) return unquote(tokens.shift());
    return /^[\p{L}\p{N}_-]/u.test(token) && !RESERVED.test(token)
      ? tokens.shift()
      : unexpected("a name or value");
  }

  const value = () => (accept("currentuser") ? inParentheses(() => accountIdOf("me")) : word());

  function clause() {
    if (peek() === "(") return inParentheses(disjunction);
    const field = word().toLowerCase();
    const operator = accept("not") ? `not ${expect("in").toLowerCase()}` : tokens.shift()?.toLowerCase();
    const allow = (...operators) =>
      operators.includes(operator) || fail(`The field '${field}' does not support '${operator}'.`);
    if (Object.hasOwn(TEXTS, field)) {
      allow("~");
      const test = textTest(word());
      return (issue) => test(TEXTS[field](issue));
    }
    if (field === "created" || field === "updated") {
      allow(...Object.keys(COMPARE));
      const limit = parseDate(word());
      return (issue) => COMPARE[operator](timeOf(issue[field]), limit);
    }
    if (!Object.hasOwn(names, field)) refuse(400, `Field '${field}' does not exist or you may not view it.`);
    allow("=", "!=", "in", "not in");
    const wanted = operator.endsWith("in") ? inParentheses(() => series(value, ",")) : [value()];
    const isWanted = (name) => wanted.some((one) => one.toLowerCase() === String(name).toLowerCase());
    // An empty field matches neither = nor !=.
    return (issue) => {
      const actual = names[field](issue);
      return actual.length > 0 && actual.some(isWanted) === (operator === "=" || operator === "in");
    };
  }

  function disjunction() {
    const alternatives = series(() => series(clause, "and"), "or");
    return (issue) => alternatives.some((tests) => tests.every((test) => test(issue)));
  }

  function sortKey() {
    const field = (accept("created") || accept("updated") || unexpected("created or updated")).toLowerCase();
    // Dates sort newest first by default.
    const sign = (accept("asc") || accept("desc") || "").toLowerCase() === "asc" ? 1 : -1;
    return (a, b) => sign * (timeOf(a[field]) - timeOf(b[field]));
  }

  if (tokens.length === 0 || peek() === "order") refuse(400, "Unbounded JQL queries are not allowed here.");
  const matches = disjunction();
  const keys = accept("order") && expect("by") ? series(sortKey, ",") : [];
  if (tokens.length > 0) unexpected("AND, OR or ORDER BY");
  return { matches, compare: (a, b) => keys.map((key) => key(a, b)).find(Boolean) ?? b.id - a.id };
}

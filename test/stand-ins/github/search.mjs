import { isSame } from "./repository.mjs";
import { invalid, isDirection, isText, oneOf, paged, PAGING, route, sorted } from "./rules.mjs";

const fail = (message) => invalid("Search", "q", "invalid", message);
const isOperator = oneOf("AND", "OR", "NOT");
const isBracket = oneOf("(", ")");
const isQualifier = (token) => /^-?[a-z]+:./.test(token);
const isWords = (token) => !isOperator(token) && !isBracket(token) && !isQualifier(token);
// Whole words match, in any case, and punctuation counts for nothing.
const wordsOf = (text) => ` ${(text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []).join(" ")} `;

const KINDS = {
  "is:issue": (issue) => !issue.pull,
  "is:pr": (issue) => issue.pull,
  "is:pull-request": (issue) => issue.pull,
};
const TEXTS = {
  title: (issue) => [issue.title],
  body: (issue) => [issue.body ?? ""],
  comments: (issue) => issue.comments.map(({ body }) => body),
};

/** Multiplies a query out into alternatives, each a list of terms that must all hold. AND binds before OR. */
function alternativesOf(tokens, isNested = false) {
  let all = [[]];
  while (tokens.length && !["OR", ")"].includes(tokens[0])) {
    const token = tokens.shift();
    if (token === "AND") continue;
    if (token === "NOT") fail("The stand-in does not know NOT.");
    const next = token === "(" ? alternativesOf(tokens, true) : [[token]];
    all = all.flatMap((terms) => next.map((more) => [...terms, ...more]));
  }
  const end = tokens.shift();
  if (!all[0].length || (end !== "OR" && isNested !== (end === ")"))) {
    fail("The search query contains invalid syntax.");
  }
  return end === "OR" ? [...all, ...alternativesOf(tokens, isNested)] : all;
}

/** The older syntax has no grouping, and its qualifiers hold for the whole query. */
function plainAlternativesOf(tokens) {
  const rest = tokens.filter((token) => !isQualifier(token) && !isBracket(token));
  return (rest.length ? alternativesOf(rest) : [[]]).map((terms) => [
    ...tokens.filter(isQualifier),
    ...terms,
  ]);
}

function matcherOf(terms) {
  // GitHub would answer from every repository, which no client here wants.
  if (!terms.some((term) => term.startsWith("repo:"))) fail("A branch of the query has no repo: qualifier.");
  if (!terms.some((term) => Object.hasOwn(KINDS, term))) {
    fail("Query must include 'is:issue' or 'is:pull-request'");
  }
  const named = terms.filter((term) => term.startsWith("in:")).flatMap((term) => term.slice(3).split(","));
  const readers = (named.length ? named : Object.keys(TEXTS)).map(
    (name) => TEXTS[name] ?? fail(`Unknown in:${name}.`),
  );

  const tests = terms.map((term) => {
    if (isWords(term)) {
      return (issue) =>
        readers.flatMap((read) => read(issue)).some((text) => wordsOf(text).includes(wordsOf(term)));
    }
    if (/^(is|state):(open|closed)$/.test(term)) return (issue) => term.endsWith(issue.state);
    if (term.startsWith("in:") || isSame(term, "repo:acme/shelf")) return () => true;
    if (term.startsWith("repo:")) fail("The listed users and repositories cannot be searched.");
    return KINDS[term] ?? fail(`The stand-in does not know ${term}.`);
  });
  return (issue) => tests.every((test) => test(issue));
}

export const searchRoute = (repository, show) =>
  route(
    "GET /search/issues",
    {
      query: {
        ...PAGING,
        q: isText,
        sort: oneOf("created", "updated", "comments"),
        order: isDirection,
        advanced_search: oneOf("true", "false"),
      },
    },
    (request) => {
      const { q, sort, order, advanced_search } = request.query;
      const tokens = q?.match(/(?:"[^"]*"|[^\s()])+|[()]/g) ?? invalid("Search", "q", "missing");
      if (tokens.filter(isWords).join(" ").length > 256) fail("The search is longer than 256 characters.");
      if (tokens.filter(isOperator).length > 5) fail("More than five AND / OR / NOT operators were used.");
      const matchers = (advanced_search === "true" ? alternativesOf : plainAlternativesOf)(tokens).map(
        matcherOf,
      );
      const hits = repository.issues.filter((issue) => matchers.some((matches) => matches(issue)));
      const reply = paged(repository, request, sorted(hits, sort, sort && order), show.issue);
      const items = reply.body.map((item) => ({ ...item, score: 1 }));
      return Object.assign(reply, { body: { total_count: hits.length, incomplete_results: false, items } });
    },
  );

// What each repository's own CI or guide says, and the places where a plan can be spoiled.
// `tests` gives the command for the tests under a path. `unrun` is a new test that its first command leaves out.

const CYPRESS = "cypress/e2e/limits.cy.js";
const node = (manager, tests, more) => ({
  tests,
  unrun: CYPRESS,
  absentScript: manager === "npm" ? "npm run db:reseed" : `${manager} db:reseed`,
  absentTargets: [
    manager === "npm"
      ? "npm test -w @shelf/billing"
      : manager === "yarn"
        ? "yarn workspace @shelf/billing test"
        : "pnpm --filter @shelf/billing test",
    `${manager} run test:billing`,
    "cd scratch && npm test",
  ],
  ...more,
});
const python = (tests, more) => ({
  tests,
  absentScript: "python scripts/reseed.py",
  absentTargets: ["pytest tests/test_billing.py", "cd billing && pytest"],
  ...more,
});

export const REPOSITORIES = {
  "django/django": python(
    { "tests/": "cd tests && ./runtests.py", "js_tests/": "npm test" },
    { unrun: CYPRESS, model: "django/contrib/auth/models.py" },
  ),
  "sympy/sympy": python({ "sympy/": "pytest" }, { unrun: "sympy/core/tests/limit_checks.py" }),
  "sphinx-doc/sphinx": python(
    { "tests/js/": "npm test", "tests/": "python -m pytest -vv" },
    { unrun: "utils/test_limits.py", first: "tests/" },
  ),
  "pytest-dev/pytest": python({ "testing/": "pytest" }, { unrun: "scripts/test_limits.py" }),
  "mealie-recipes/mealie": python(
    {
      "tests/e2e/": "cd tests/e2e && yarn playwright test",
      "tests/": "poetry run pytest",
      "frontend/": "cd frontend && yarn test:ci",
    },
    { unrun: "dev/scripts/test_limits.py", first: "tests/", model: "mealie/db/models/labels.py" },
  ),
  "axios/axios": node("npm", { "test/": "npm test" }),
  "bpmn-io/bpmn-js": node("npm", { "test/": "npm run all" }),
  "eslint/eslint": node("npm", { "tests/": "npm test" }),
  "markedjs/marked": node(
    "npm",
    { "test/unit/": "npm run test:unit" },
    { unrun: "test/browser/limits.test.js" },
  ),
  "openlayers/openlayers": node("npm", {
    "test/node/": "npm run test-node",
    "test/browser/": "npm run test-browser",
  }),
  "preactjs/preact": node("npm", { "": "npm run lint && npm run test:unit" }),
  "umami-software/umami": node("pnpm", { "src/": "pnpm test" }, { model: "prisma/schema.prisma" }),
  "outline/outline": node(
    "yarn",
    { "server/": "yarn test:server", "app/": "yarn test:app", "shared/": "yarn test:shared" },
    { model: "server/models/Share.ts" },
  ),
  "usememos/memos": {
    tests: {
      "server/": "go test -v -race -coverprofile=coverage.out -covermode=atomic ./server/...",
      "store/": "go test -v -coverprofile=coverage.out -covermode=atomic ./store/...",
      "internal/": "go test -v -race -coverprofile=coverage.out -covermode=atomic ./internal/...",
      "web/": "cd web && pnpm test",
    },
    unrun: "store/limits_test.go",
    absentScript: "./scripts/reseed.sh",
    absentTargets: ["go test ./billing/...", "cd web && pnpm run test:billing"],
    model: "store/migration/sqlite/LATEST.sql",
  },
};

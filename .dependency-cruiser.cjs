// Which folder may import which. `test/layers.test.mjs` holds the source to these rules.
const FRONTS = "^(src/(extension|cli|mcp)|webview)/";
const isValue = { dependencyTypesNot: ["type-only"] };
const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

module.exports = {
  forbidden: [
    rule("no-cycle", "Not even for a type.", {}, { circular: true }),
    rule(
      "core-stands-alone",
      "It does no I/O.",
      { path: "^src/core/" },
      { path: "^src/(?!core/)|/@(linear|anthropic-ai)/" },
    ),
    rule("nothing-needs-a-front", "", { pathNot: FRONTS }, { path: FRONTS }),
    rule("only-fronts-use-app", "", { pathNot: [FRONTS, "^src/app/"] }, { path: "^src/app/" }),
    rule(
      "fronts-use-the-door",
      "Go through src/app.",
      { path: FRONTS },
      { path: "^src/(pipeline|authoring|writes|playbooks)/" },
    ),
    rule(
      "fronts-build-no-service",
      "Go through src/app. GitHub's sign-in and Linear's bridge are about one service, and may use its code.",
      { path: FRONTS, pathNot: ["^src/extension/accounts/github", "^src/mcp/bridge/"] },
      { path: "^src/(trackers|models)/", ...isValue },
    ),
    rule("only-app-knows-the-jobs", "", { pathNot: "^src/(app|playbooks)/" }, { path: "^src/playbooks/" }),
    rule(
      "only-the-pipeline-writes",
      "",
      { path: "^src/(authoring|playbooks|explore|models)/" },
      { path: "^src/writes/" },
    ),
    rule(
      "the-pipeline-drives",
      "These may name its types, and call none of its code.",
      { path: "^src/(authoring|writes|playbooks|explore|trackers|models|store)/" },
      { path: "^src/pipeline/", ...isValue },
    ),
  ],
  options: {
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};

// Every secret here contains MARK, so one look at what was sent finds any that got through.
import { expect, it } from "vitest";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { replies } from "../stand-ins/claude/server.mjs";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { FEE_FILE, feePlan } from "../support/plans.mjs";
import { plannedSample, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const { calls, submit } = replies;
const MARK = "Zq7x9";
const SECRETS = `
const DB_PASSWORD    = "${MARK}-aligned";
const apiKey = \`${MARK}a1B2c3D4\`;
const jwt = process.env.JWT_SECRET || "${MARK}-fallback";
const SECRET_KEY = "django-insecure-8x(k2#m$v${MARK}!r^@w&=+p)z";
const token = "a1b2.${MARK}.c3d4";
const secret = "${"a1B2".repeat(60)}${MARK}";
const wallet = { privateKey: "0x${MARK}4c08a1f34c08a1f3" };
const headers = { Authorization: "Bearer ${MARK}.a1B2c3D4" };
`;
const SECRET_FILES = [
  "secrets/late-fee.txt",
  "secrets.prod.yaml",
  ".env-production",
  "terraform.tfstate.backup",
];
const TICKET = ".tickets/SHELF-1.md";

function withSecrets(project) {
  const todo = `// TODO(SHELF-1): cap it, as DB_PASSWORD=${MARK}todo does\n`;
  project.write({
    ...Object.fromEntries(SECRET_FILES.map((path) => [path, `late fee ${MARK}`])),
    [FEE_FILE]: todo + SECRETS + project.read(FEE_FILE),
    "AGENTS.md": `Our conventions.\n${SECRETS}`,
    [TICKET]: `${project.read(TICKET)}\nIt fails with DB_PASSWORD=${MARK}ticket\n`,
  });
  return project;
}

function committedWithSecrets() {
  const project = withSecrets(sampleProject());
  project.commit();
  project.write({ "src/moor.js": "export const zeppelin = 1;" });
  project.commit(`Moor the zeppelin with API_TOKEN=${MARK}commit`);
  return project;
}

function expectMasked(sent, ...parts) {
  const text = JSON.stringify(sent);
  expect(text.match(new RegExp(`.{0,60}${MARK}`, "g"))).toBeNull();
  expect(parts.filter((part) => !text.includes(part))).toEqual([]);
}

it("none reaches a model that plans, by the brief, an attachment or a tool", async () => {
  const project = committedWithSecrets();
  project.write({ "../notes.txt": `Attached notes.\n${SECRETS}` });
  const claude = await claudeSaying(
    calls(...[FEE_FILE, ...SECRET_FILES].map((path) => ["read_file", { path }]), [
      "search",
      { terms: ["late fee", "secret", "token", "key"] },
    ]),
    submit(feePlan()),
  );
  const flags = ["--dry-run", "--model", "claude-opus-5-5", "--attach", project.outside("notes.txt")];
  await cli(project, ["plan", "SHELF-1", ...flags], { claude });
  expect(claude.requests).toHaveLength(2);
  expectMasked(claude.requests, "Our conventions", "Attached notes", "as DB_PASSWORD=[masked]");
});

it("nor one that verifies, by a diff", async () => {
  const project = withSecrets(await plannedSample(feePlan()));
  const claude = await claudeSaying();
  await started(project, { playbook: verifyPlaybook(), claude });
  expectMasked(claude.requests, "+const DB_PASSWORD");
});

it("nor an agent, over MCP", async () => {
  const { texts } = await connectMcp(committedWithSecrets());
  const results = [
    await texts("explore", { id: "SHELF-1" }),
    await texts("explore", { text: "Moor the zeppelin" }),
    await texts("check_plan", { plan: feePlan() }),
  ];
  expectMasked(results, "const DB_PASSWORD", "Our conventions", "API_TOKEN=");
});

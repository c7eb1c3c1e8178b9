import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/lib/setup.mjs";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** The product sees no variable of this machine's but the PATH. */
export function environmentFor(project, { linear, service = linear, claude, environment }) {
  return {
    PATH: process.env.PATH,
    PLAN_TICKET_HOME: project.home,
    ...service?.environment,
    ...(claude && { ANTHROPIC_API_KEY: claude.access.apiKey, ANTHROPIC_BASE_URL: claude.access.baseUrl }),
    ...environment,
  };
}

/** Starts the built command, on the Node that a user's shell would find. */
export function startCli(
  project,
  parameters,
  { input = "", cwd = project.root, program = CLI, ...services } = {},
) {
  const child = spawn(findProgram("node"), [program, ...parameters], {
    cwd,
    env: environmentFor(project, services),
  });
  child.stdin.end(input);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]).then(
    ([stdout, stderr, [code]]) => ({
      stdout,
      stderr,
      code,
      json: parameters.includes("--json") && stdout ? JSON.parse(stdout) : undefined,
    }),
  );
  return { child, ended };
}

export const cli = (...parameters) => startCli(...parameters).ended;

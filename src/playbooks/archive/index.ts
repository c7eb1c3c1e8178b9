import { t } from "@vscode/l10n";
import * as z from "zod";
import type { DocumentChange } from "../../core/changes";
import { Failure } from "../../core/failure";
import { parseJson } from "../../core/json";
import { withLinksMoved } from "../../core/markdown/links";
import { folderOf, joinPaths, nameOf } from "../../core/paths";
import { isOpen, isPending } from "../../core/ticket";
import { readDocument } from "../../explore/documents";
import type { Playbook } from "../../pipeline/playbook";
import { linkedPath, linkChange } from "../shared/document-links";
import { writableFolder } from "../shared/documents";
import { tasksFileSchema } from "../doc/tasks-file";

interface FinishedPlan {
  path: string;
  text: string;
  tasks: string | null;
}

/** Moves a finished plan into `archive/`: the one at `given`, or else the one that the ticket links. */
export function archivePlaybook(given?: string): Playbook<null, FinishedPlan> {
  return {
    name: "archive",
    searches: false,
    isTransient: true,
    storedSchema: z.null(),
    offline: { write: () => Promise.resolve(null) },

    async study(ticket, repository, team) {
      const folder = await writableFolder("plan", team, repository);
      const path = given === undefined ? linkedPath(ticket, "doc", folder) : joinPaths(given);
      const text = path && folderOf(path) === folder ? await readDocument(repository.root, path) : null;
      if (!path || text === null) {
        throw new Failure("not-ready", t`${given ?? ticket.identifier} has no plan document in ${folder}.`);
      }
      const tasks = await readDocument(repository.root, `${path}.tasks.json`);
      const open =
        tasks === null
          ? undefined
          : parseJson(tasks, tasksFileSchema, `${path}.tasks.json`, "failed").tasks.filter(
              ({ status }) => status !== "completed",
            );
      if (!isOpen(ticket) || open?.length === 0 || !/^- \[ \]/m.test(text)) return { path, text, tasks };
      throw new Failure(
        "not-ready",
        t`${path} is not finished. Tick its steps, complete its tasks, or close its ticket.`,
      );
    },

    async propose(_result, job) {
      const { ticket, facts, phrases } = job;
      const { path, text, tasks } = facts;
      const target = `${folderOf(path)}/archive/${nameOf(path)}`;
      if ((await job.document(target)) !== null) {
        throw new Failure("not-ready", t`${target} exists. Rename one of the two plans.`);
      }
      const moveChange = (suffix: string, earlier: string, after: string): DocumentChange => ({
        kind: "file",
        id: target + suffix,
        path: target + suffix,
        before: null,
        after,
        movedFrom: { path: path + suffix, text: earlier },
        reason: phrases.documents.doc.archived,
      });
      return {
        text,
        isDraft: false,
        files: [],
        summary: [],
        changes: [
          moveChange("", text, withLinksMoved(text, path, target)),
          ...(tasks === null
            ? []
            : [
                moveChange(
                  ".tasks.json",
                  tasks,
                  tasks.replace(JSON.stringify(path), () => JSON.stringify(target)),
                ),
              ]),
          ...(isPending(ticket) ? [] : [linkChange("doc", target, job)]),
        ],
        report: { path: target },
      };
    },
  };
}

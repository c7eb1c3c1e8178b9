import { t } from "@vscode/l10n";
import type { ScopeFile } from "../../src/app/view";
import { unique } from "../../src/core/collections";
import { CHANGE_ICONS } from "../../src/core/plan/changed-file";
import { translated } from "../../src/core/words";
import { Icon, LinkButton } from "../controls";
import { send } from "../host";

const STATUS_ICONS = {
  done: "pass",
  missing: "error",
  unplanned: "question",
  changed: "warning",
  unchanged: "check",
};

export function Scope({ files }: { files: ScopeFile[] }) {
  return (
    <section aria-label={t`Scope`}>
      <h2>{t`Scope`}</h2>
      {files.length === 0 ? <p className="muted">{t`No file.`}</p> : <Tree files={files} prefix="" />}
    </section>
  );
}

function Tree({ files, prefix }: { files: ScopeFile[]; prefix: string }) {
  const here = files.filter(({ path }) => nextFolder(path, prefix) === undefined);
  const folders = unique(files.flatMap(({ path }) => nextFolder(path, prefix) ?? [])).sort();
  return (
    <ul className="tree">
      {folders.map((folder) => {
        const inside = files.filter(({ path }) => path.startsWith(folder));
        const deepest = sharedFolder(inside, folder);
        return (
          <li key={folder}>
            <div className="muted">
              <Icon name="folder" /> {deepest.slice(prefix.length, -1)}
            </div>
            <Tree files={inside} prefix={deepest} />
          </li>
        );
      })}
      {here.map((file) => (
        <li key={file.path}>
          <FileRow file={file} name={file.path.slice(prefix.length)} />
        </li>
      ))}
    </ul>
  );
}

function FileRow({ file: { path, change, to, status, note }, name }: { file: ScopeFile; name: string }) {
  const hasDiff =
    status !== undefined && status !== "unchanged" && !(status === "missing" && change === "add");
  const open = () =>
    send(
      hasDiff
        ? { type: "openDiff", path: to && status === "done" ? to : path }
        : { type: "openFile", path, line: 1 },
    );
  const detail = status === "unchanged" ? undefined : (note ?? change);
  return (
    <div className={status ?? change}>
      <Icon name={status ? STATUS_ICONS[status] : CHANGE_ICONS[change]} />
      {hasDiff || change !== "add" ? <LinkButton onClick={open}>{name}</LinkButton> : name}
      {to && <span className="muted">→ {to}</span>}
      <span className="change">
        {[status === "changed" ? undefined : status, detail]
          .flatMap((word) => (word ? translated(word) : []))
          .join(" · ")}
      </span>
    </div>
  );
}

function nextFolder(path: string, prefix: string): string | undefined {
  const slash = path.indexOf("/", prefix.length);
  return slash < 0 ? undefined : path.slice(0, slash + 1);
}

/** Folders with nothing but one folder in them share a row, as in the editor's own explorer. */
function sharedFolder(files: ScopeFile[], folder: string): string {
  const [only, ...others] = unique(files.map(({ path }) => nextFolder(path, folder)));
  return only && others.length === 0 ? sharedFolder(files, only) : folder;
}

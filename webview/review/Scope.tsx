import { unique } from "../../src/core/collections";
import type { FileChange, TouchedFile } from "../../src/core/plan/schema";
import { Icon, LinkButton } from "../controls";
import { send } from "../host";

const ICONS: Record<FileChange, string> = {
  add: "diff-added",
  modify: "diff-modified",
  delete: "diff-removed",
};

export function Scope({ files }: { files: TouchedFile[] }) {
  return (
    <section aria-label="Scope">
      <h2>Scope</h2>
      {files.length === 0 ? <p className="muted">No file.</p> : <Tree files={files} prefix="" />}
    </section>
  );
}

function Tree({ files, prefix }: { files: TouchedFile[]; prefix: string }) {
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
      {here.map(({ path, change }) => (
        <li key={path}>
          <div className={change}>
            <Icon name={ICONS[change]} />
            {change === "add" ? (
              path.slice(prefix.length)
            ) : (
              <LinkButton onClick={() => send({ type: "openFile", path, line: 1 })}>
                {path.slice(prefix.length)}
              </LinkButton>
            )}
            <span className="change">{change}</span>
          </div>
        </li>
      ))}
    </ul>
  );
}

function nextFolder(path: string, prefix: string): string | undefined {
  const slash = path.indexOf("/", prefix.length);
  return slash < 0 ? undefined : path.slice(0, slash + 1);
}

/** Folders with nothing but one folder in them share a row, as in the editor's own explorer. */
function sharedFolder(files: TouchedFile[], folder: string): string {
  const [only, ...others] = unique(files.map(({ path }) => nextFolder(path, folder)));
  return only && others.length === 0 ? sharedFolder(files, only) : folder;
}

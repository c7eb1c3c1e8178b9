// Every file that a save or an undo writes goes through write-file-atomic or `replaceFile`, so a fault can be put there.

const watchers = new Map();

/** `watch` gets each write under the folder, as a function that performs it. */
export function watchWrites(folder, watch) {
  watchers.set(folder, watch);
  return () => watchers.delete(folder);
}

export function watched(writeFile) {
  return (path, ...rest) => {
    const write = () => writeFile(path, ...rest);
    const watch = [...watchers].find(([folder]) => path.startsWith(folder))?.[1];
    return watch ? watch(write, path) : write();
  };
}

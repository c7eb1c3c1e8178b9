// Shipped in dist, where it takes the place of `import()`. Other extensions share our thread, so a module's
// files are read one by one, those that it needs first, with a pause whenever that has taken long.
const { setImmediate: breathe } = require("node:timers/promises");

const SLICE_MS = 10;

const loaded = new Map();
/** Loads take turns, or their slices would add up. */
let queue = Promise.resolve();

async function loadEach(files) {
  let since = 0;
  for (const file of files.filter((name) => !loaded.has(name))) {
    if (performance.now() - since > SLICE_MS) since = await breathe().then(() => performance.now());
    loaded.set(file, require(file));
  }
}

module.exports = async (...files) => {
  if (!loaded.has(files.at(-1))) await (queue = queue.catch(() => undefined).then(() => loadEach(files)));
  return loaded.get(files.at(-1));
};

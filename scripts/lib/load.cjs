// Shipped in dist, where it takes the place of `import()`. Other extensions share our thread, so a module's
// files are read one by one, those that it needs first, each in a task of its own.
const { setImmediate: yieldToEventLoop } = require("node:timers/promises");

const loaded = new Map();
/** Loads take turns, or their tasks would run together. */
let queue = Promise.resolve();

async function loadEach(files) {
  for (const file of files.filter((name) => !loaded.has(name))) {
    await yieldToEventLoop();
    loaded.set(file, require(file));
  }
}

module.exports = async (...files) => {
  if (!loaded.has(files.at(-1))) await (queue = queue.catch(() => undefined).then(() => loadEach(files)));
  return loaded.get(files.at(-1));
};

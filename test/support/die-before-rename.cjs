// Preloaded into the command, which is then killed just as a ticket's new text is to take the place of the old.
const files = require("node:fs/promises");

const { rename } = files;
files.rename = (from, to) =>
  to.endsWith("SHELF-1.md") ? process.kill(process.pid, "SIGKILL") : rename(from, to);

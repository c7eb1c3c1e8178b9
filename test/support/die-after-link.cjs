// Preloaded into the command, which is then killed the moment that its second new ticket is on disk.
const files = require("node:fs/promises");

const { link } = files;
let count = 0;
files.link = async (...parameters) => {
  await link(...parameters);
  if (++count === 2) process.kill(process.pid, "SIGKILL");
};

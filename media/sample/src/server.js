import { createServer } from "node:http";
import { createLibrary } from "./library.js";
import { handle } from "./routes.js";

const library = createLibrary();

createServer((request, response) => {
  const today = new Date().toISOString().slice(0, 10);
  const { status, headers, body } = handle(library, request.method, request.url, today);
  response.writeHead(status, headers).end(body);
}).listen(3000, "localhost");

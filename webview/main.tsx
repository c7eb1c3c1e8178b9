// Must be imported first, since the other modules translate their constants as they load.
import "./translations";
import "@vscode/codicons/dist/codicon.css";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { listen } from "./host";
import "./styles/base.css";
import "./styles/board.css";
import "./styles/markdown.css";
import "./styles/frame.css";
import "./styles/questions.css";
import "./styles/review.css";
import "./styles/saved.css";
import "./styles/graph.css";

const container = document.getElementById("root");
const root = container && createRoot(container);
listen((view) => root?.render(<App {...view} />));

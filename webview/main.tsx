import "@vscode/codicons/dist/codicon.css";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import "./styles/base.css";
import "./styles/board.css";
import "./styles/markdown.css";
import "./styles/stages.css";

const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);

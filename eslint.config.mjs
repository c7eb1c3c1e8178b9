import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

// Packages are restricted here. The rules between our own folders are in .dependency-cruiser.cjs.
const editorApi = { group: ["/vscode"], message: "Only src/extension may import vscode." };
const toolkit = { group: ["@vscode/webview-ui-toolkit"], message: "Import controls from webview/controls." };
const NO_IO = "This code does no I/O, and also runs in the panel.";
const nodeApi = { group: ["node:*", ...builtinModules.map((name) => `/${name}`)], message: NO_IO };
const forbidImports = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  { ignores: ["dist", ".vscode-test", "test-results"] },
  js.configs.recommended,
  { rules: { curly: ["error", "multi-line"] } },
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/host/**"], languageOptions: { globals: globals.mocha } },
  {
    files: ["test/{editor,bench}/**", "test/trackers/linear-cache/**", "test/stand-ins/linear-app/**"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ["src/**"], ignores: ["src/extension/**"], rules: forbidImports(editorApi) },
  {
    files: ["src/core/**"],
    rules: {
      ...forbidImports(editorApi, nodeApi),
      "no-restricted-globals": ["error", "process", "fetch", "console", "require"],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: NO_IO }],
    },
  },
  {
    files: ["webview/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      ...forbidImports(editorApi, nodeApi, toolkit),
      "no-restricted-syntax": [
        "error",
        { selector: "JSXText[value=/[a-z]{2}/]", message: "Write it as t`…`, to be translated." },
      ],
    },
  },
  { files: ["webview/controls.tsx"], rules: forbidImports(editorApi, nodeApi) },
);

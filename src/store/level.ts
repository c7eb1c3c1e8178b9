// A wrapper to import lazily: a dynamic import of the CommonJS package itself would lose its named exports.
export { ClassicLevel } from "classic-level";

// A module of ours to import lazily: a CommonJS package, imported so by itself, would lose its named exports.
export { ClassicLevel } from "classic-level";

// A module of ours, so that the build can load the parser on first use and still give it its named export.
export { parse } from "@babel/parser";

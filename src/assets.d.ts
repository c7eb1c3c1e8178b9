/** The build inlines prompts as text. */
declare module "*.md" {
  const text: string;
  export default text;
}

declare module "*.css";

/** The package has types only for its other checksum, which has the same signature. */
declare module "crc-32/crc32c" {
  export { buf } from "crc-32";
}

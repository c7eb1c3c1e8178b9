import * as z from "zod";
import { Failure } from "../core/failure";
import type { Parts } from "./task";

/** Has a result submitted as an outline and parts. Parts are stored by title, so reordering loses none. */
export function inParts<Part, Result extends { parts: Record<string, Part> }>(
  noun: string,
  schema: z.ZodObject & z.ZodType<Part>,
  titlesOf: (result: Result) => string[],
): Parts<Result> {
  const numbered = z.object({ number: z.int().describe(`The ${noun}'s place in the outline, from 1.`) });
  return {
    submission: {
      name: `submit_${noun}`,
      description: `Hands in one ${noun} of the outline, or replaces it. Make several calls in one reply.`,
      schema: numbered.extend(schema.shape),
    },
    missing: (result) =>
      titlesOf(result).flatMap((title, index) =>
        Object.hasOwn(result.parts, title) ? [] : [`${noun} ${index + 1} (${title})`],
      ),
    withPart(result, input) {
      const { number, ...part } = input as z.output<typeof numbered>;
      const title = titlesOf(result)[number - 1];
      if (title === undefined) throw new Failure("usage", `The outline has no ${noun} ${number}.`);
      return { ...result, parts: { ...result.parts, [title]: part as Part } };
    },
    withOutline: (outline, { parts }) => ({
      ...outline,
      parts: Object.fromEntries(Object.entries(parts).filter(([title]) => titlesOf(outline).includes(title))),
    }),
  };
}

/** Two schemas: the outline as the model submits it, and the stored result, which also has the parts. */
export function outlineSchemas<Outline extends z.ZodObject, Part extends z.ZodType>(
  outline: Outline,
  part: Part,
) {
  const parts = z.record(z.string(), part);
  const none: z.infer<typeof parts> = parts.parse({});
  return {
    submitted: outline.transform((fields) => ({ ...fields, parts: none })),
    stored: z.intersection(outline, z.object({ parts })),
  };
}

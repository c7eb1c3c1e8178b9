import {
  buildSchema,
  isEnumType,
  isInputObjectType,
  isObjectType,
  isRequiredArgument,
  isRequiredInputField,
  parse,
  validate,
} from "graphql";
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { ENTITY_KINDS } from "../../src/core/entity";
import { contentRequest, listRequest } from "../../src/trackers/linear/entity-queries";
import * as exported from "../../src/trackers/linear/queries";
import { reducedSchema } from "../stand-ins/linear/server.mjs";

// Linear's schema is theirs and is not kept here. It is packages/sdk/src/schema.graphql in linear/linear.
const path = process.env.LINEAR_SCHEMA;

describe.skipIf(!path)("against Linear's full schema", () => {
  let full;
  beforeAll(() => {
    full = buildSchema(readFileSync(path, "utf8"));
  });

  const queries = Object.entries(exported).filter(([, value]) => typeof value === "string");
  const entityQueries = ENTITY_KINDS.flatMap((kind) =>
    [listRequest(kind), contentRequest(kind, "id")].flatMap((request) =>
      request ? [[`A query for a ${kind}`, request.query]] : [],
    ),
  );

  it.for([...queries, ...entityQueries])("%s is valid", ([, query]) =>
    expect(validate(full, parse(query))).toEqual([]),
  );

  const ours = Object.values(reducedSchema.getTypeMap()).filter(({ astNode }) => astNode);
  const typed = ({ name, type }) => `${name}: ${type}`;

  it.for(ours.map((type) => [type.name, type]))("the stand-in's %s is part of Linear's", ([name, type]) => {
    const theirs = full.getType(name);
    expect(theirs?.constructor).toBe(type.constructor);
    if (isEnumType(type)) {
      expect(theirs.getValues().map((value) => value.name)).toEqual(
        expect.arrayContaining(type.getValues().map((value) => value.name)),
      );
    }
    if (!isObjectType(type) && !isInputObjectType(type)) return;

    const fields = Object.values(type.getFields());
    if (isInputObjectType(type)) {
      expect(fields.map(typed)).toEqual(
        expect.arrayContaining(Object.values(theirs.getFields()).filter(isRequiredInputField).map(typed)),
      );
    }
    for (const { args = [], ...field } of fields) {
      const { args: theirArguments = [], ...original } = theirs.getFields()[field.name] ?? {};
      expect([typed(field), original.deprecationReason ?? null]).toEqual([typed(original), null]);
      expect(theirArguments.map(typed)).toEqual(expect.arrayContaining(args.map(typed)));
      expect(args.map(typed)).toEqual(
        expect.arrayContaining(theirArguments.filter(isRequiredArgument).map(typed)),
      );
    }
  });
});

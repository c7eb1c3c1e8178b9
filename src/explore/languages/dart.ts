import { scriptResolver } from "./javascript";
import type { Language } from "./language";
import { C_COMMENTS, DOUBLE, SINGLE, tripled } from "./shared/comments";
import { mentions, oneOf, type PackageRules } from "./shared/library";
import { captures } from "./shared/resolver";

const { raw } = String;

const isBuiltIn = oneOf(`
  Future Stream Completer Timer Duration DateTime List Map Set Iterable String StringBuffer RegExp Uri
  Object Exception ArgumentError StateError FormatException int double num min max clamp jsonEncode
  jsonDecode unawaited firstWhere copyWith`);

const PACKAGES: PackageRules = {
  manifests: /^pubspec\.yaml$/,
  specifiersIn: (code) => captures(code, /\b(?:import|export) ["']([^"'\n]+)["']/g),
  packageOf: (specifier) => /^dart:\w+$|(?<=^package:)\w+|^[a-z]\w*$/.exec(specifier)?.[0],
  isStandard: (name) => name.startsWith("dart:"),
  declares: mentions,
  isDeclaredByName: true,
};

export const dart: Language = {
  name: "Dart",
  extensions: ["dart"],
  comments: {
    ...C_COMMENTS,
    literals: [tripled('"'), tripled("'"), raw`\br'[^'\n]*'`, DOUBLE, SINGLE],
    nestsBlocks: true,
  },
  imports: scriptResolver,
  isBuiltIn,
  packages: PACKAGES,
};

import { folderOf, foldersAbove, nameOf, stemOf, withoutExtension } from "../../core/paths";
import { JAVA_RULES } from "./java";
import type { Language } from "./language";
import {
  CHARACTER_LITERAL,
  COMMENT,
  STRING,
  typeNamesIn,
  typesDeclaredIn,
  withoutMatches,
} from "./shared/code";
import { JVM_COMMENTS } from "./shared/comments";
import { child, each, hasModifier, readCode, readType, type Readers } from "./shared/grammar";
import { oneOf } from "./shared/library";
import { BLOCK_COMMENT, SLASH_COMMENT, TRIPLE_QUOTES, VERBATIM_STRING } from "./shared/literals";
import {
  captures,
  nearestTo,
  readNamed,
  type Modules,
  type ReadableFiles,
  type Resolver,
  type SourceFile,
} from "./shared/resolver";

const { raw } = String;

const READERS: Readers = {
  ...each(
    "class_declaration interface_declaration struct_declaration enum_declaration record_declaration",
    readType,
  ),
  ...each(
    "method_declaration constructor_declaration property_declaration delegate_declaration local_function_statement",
    readCode,
  ),
  field_declaration: (node, around) => {
    const isConstant =
      hasModifier(node, "const") || (hasModifier(node, "static") && hasModifier(node, "readonly"));
    const declarator = child(child(node, "variable_declaration"), "variable_declarator");
    return isConstant && declarator ? readCode(declarator, around) : undefined;
  },
};

const codeOf = withoutMatches(COMMENT, "#region.*", '"""[^]*?"""', '@"[^"]*"', STRING, CHARACTER_LITERAL);

interface Project {
  folder: string;
  rootNamespace: string;
  /** The folders of the projects that it refers to. */
  references: string[];
  globalUsings: string[];
}

const USING = /^[ \t\uFEFF]*(?:global )?using ([\w.]+);/gm;
const GLOBAL_USING = /^\uFEFF?global using ([\w.]+);/gm;
/** A property or method, with its type. `Logger Logger { get; }` still uses the type. */
const MEMBER =
  /\b(?!new |return |await |is |as |throw |or |not )(\w+)[>\]?]* ([A-Z]\w*)\s*(?:\{\s*(?:get|set|init)\b|=>|\()/g;

const isBuiltIn = oneOf(`
  System Math String StringBuilder StringComparison Convert Console Environment Guid Uri DateTime
  DateTimeOffset DateOnly TimeOnly TimeSpan TimeProvider CultureInfo Task ValueTask CancellationToken
  SemaphoreSlim List Dictionary HashSet Queue Array Enumerable IEnumerable IReadOnlyList IDisposable Lazy
  Func Action Span Regex Path File Directory Stream Encoding JsonSerializer HttpClient Exception
  ArgumentException ArgumentNullException ArgumentOutOfRangeException InvalidOperationException
  NotSupportedException nameof ToString Equals GetHashCode Where Select Any All First FirstOrDefault OrderBy
  GroupBy Sum ToList ToArray TryGetValue TryParse`);

export const csharp: Language = {
  name: "C#",
  extensions: ["cs"],
  comments: { ...JVM_COMMENTS, literals: [raw`@\$?"(?:[^"]|"")*"`, ...JVM_COMMENTS.literals] },
  scan: {
    rules: JAVA_RULES,
    literals: [BLOCK_COMMENT, VERBATIM_STRING, TRIPLE_QUOTES],
    inert: [SLASH_COMMENT],
  },
  grammar: { name: "c_sharp", readers: READERS },
  imports: csharpResolver,
  isBuiltIn,
};

/** C# imports namespaces, so a file depends on another when it names that one's type and can see it. */
function csharpResolver(files: Modules, repository: ReadableFiles): Resolver {
  const projects = new Map<string, Project>();
  const projectOf = (path: string) =>
    foldersAbove(path)
      .map((folder) => projects.get(folder))
      .find(Boolean);

  function canReach(importer: string, path: string): boolean {
    const reached = new Set([projectOf(importer)]);
    for (const project of reached) {
      for (const folder of project?.references ?? []) reached.add(projects.get(folder) ?? project);
    }
    return reached.has(projectOf(path));
  }

  /** Guesses a file's namespace from its folder, since its text has not been read. */
  function namespaceByFolder(path: string): string | undefined {
    const project = projectOf(path);
    const folders = folderOf(path).slice(project?.folder.length).split("/");
    return project && [project.rootNamespace, ...folders].filter(Boolean).join(".");
  }

  function parse({ path, text }: SourceFile): { names: string[]; visible: Set<string | undefined> } {
    const code = codeOf(text);
    const members = [...code.matchAll(MEMBER)].filter(([, type = "", name]) => type !== name);
    const taken = new Set([
      ...typesDeclaredIn(code),
      ...members.map(([, , name]) => name),
      ...captures(code, /^using (\w+) =/gm),
    ]);
    const enclosing = namespaceOf(code)
      .split(".")
      .map((_, index, parts) => parts.slice(0, index + 1).join("."));
    const body = code.replace(/^[ \t]*(global )?(using [\w.]+;|namespace .*)|\b[A-Z]\w* = /gm, "");
    return {
      names: [...typeNamesIn(body)].filter((name) => !taken.has(name)),
      visible: new Set([
        "",
        ...enclosing,
        ...captures(code, USING),
        ...(projectOf(path)?.globalUsings ?? []),
      ]),
    };
  }

  return {
    async readManifests() {
      const { projectReferences } = await import("../../core/manifest");
      for await (const { path, text } of readNamed(/\.csproj$/, repository)) {
        projects.set(folderOf(path), {
          folder: folderOf(path),
          rootNamespace: /<RootNamespace>([\w.]+)</.exec(text)?.[1] ?? nameOf(withoutExtension(path)),
          references: projectReferences(path, text).map(folderOf),
          globalUsings: captures(text, /<Using Include="([\w.]+)"/g),
        });
      }
      for await (const { path, text } of readNamed(/(Usings?|Imports)\.cs$/, repository)) {
        projectOf(path)?.globalUsings.push(...captures(text, GLOBAL_USING));
      }
    },
    importsOf(file) {
      const { names, visible } = parse(file);
      const isVisible = (path: string) =>
        folderOf(path) === folderOf(file.path) ||
        (visible.has(namespaceByFolder(path)) && canReach(file.path, path));
      return names.flatMap((name) => nearestTo(file.path, files.endingWith(name).filter(isVisible)));
    },
    searchFor({ path, text }) {
      const code = codeOf(text);
      const declared = typesDeclaredIn(code);
      const name = declared.includes(stemOf(path)) ? stemOf(path) : declared[0];
      if (!name) return { words: [], isUsedBy: () => false };
      const isUsedBy = (file: SourceFile) => {
        if (!file.text.includes(name) || !canReach(file.path, path)) return false;
        const { names, visible } = parse(file);
        return names.includes(name) && visible.has(namespaceOf(code));
      };
      return { words: [name], isUsedBy };
    },
  };
}

function namespaceOf(code: string): string {
  return /^[ \t\uFEFF]*namespace\s+([\w.]+)/m.exec(code)?.[1] ?? "";
}

import type { CodeFacts, Imports, Planned, RepositoryFacts, SymbolPlace } from "../core/checks/facts";
import { CachedFiles } from "./cached-files";
import { whyTestIsSkipped } from "./commands/coverage";
import { whyCommandFails, whyScriptFails } from "./commands/faults";
import { scanDefinitions } from "./definitions/scan";
import { ImportGraph } from "./import-graph";
import { languageAt } from "./languages";
import { isBuiltIn, isInstalled } from "./libraries/built-ins";
import { isFromFramework } from "./libraries/frameworks";
import { isGenerated } from "./libraries/generated";
import { hasPackagesFor, packagesIn } from "./libraries/packages";
import { Repository } from "./repository";
import { importersOf } from "./uses/importers";
import { UserFinder } from "./uses/users";

/** The scanner tells a member's owner only by nesting. Go, Rust, C++ and older JavaScript name it instead. */
const MEMBERS_OUTSIDE_TYPE = /^func \(|^impl\b|^\w.*\w::\w+\(|\.prototype\.\w+ =/m;

const known = new WeakMap<RepositoryFacts, CodeFacts>();

/** All that the checks ask of a repository or a snapshot. The answers last as long as it does, which is one action. */
export function codeFactsOf(repository: RepositoryFacts): CodeFacts {
  const facts = known.get(repository) ?? new Facts(repository);
  known.set(repository, facts);
  return facts;
}

class Facts extends CachedFiles implements CodeFacts {
  private readonly graph = new ImportGraph(this);
  /** Only the working tree has an editor to ask, and installed packages. */
  private readonly workingTree: Repository | undefined;

  constructor(repository: RepositoryFacts) {
    super(repository);
    this.workingTree = repository instanceof Repository ? repository : undefined;
  }

  outlineOf(path: string) {
    return this.memo.once(`outline ${path}`, async () => {
      const text = (await this.read(path)) ?? "";
      if (!languageAt(path)?.scan || MEMBERS_OUTSIDE_TYPE.test(text)) return this.definitionsIn(path);
      const scanned = scanDefinitions(path, text);
      return scanned.map((definition, index) => {
        const around = scanned.findLast(({ end }, other) => other < index && end >= definition.end);
        return around ? { ...definition, owner: around.name } : definition;
      });
    });
  }

  usersOf(symbols: SymbolPlace[]) {
    const places = symbols.map(({ path, symbol }) => ({ path, symbol }));
    return this.memo.once(`users ${JSON.stringify(places)}`, () =>
      new UserFinder(this, this.graph, this.workingTree).usersOf(places),
    );
  }

  importersOf(paths: string[]) {
    return this.memo.once(`importers ${JSON.stringify(paths)}`, () => importersOf(paths, this, this.graph));
  }

  async isSupplied(symbol: string, path: string) {
    const { workingTree } = this;
    return (
      (await isBuiltIn(symbol, path)) ||
      (await isFromFramework(symbol, this)) ||
      (await isGenerated(symbol, this)) ||
      (workingTree !== undefined && isInstalled(symbol, path, workingTree))
    );
  }

  hasPackagesFor(path: string) {
    return hasPackagesFor(path, this);
  }

  packagesIn(imports: Imports, path: string, planned: Planned) {
    return packagesIn(imports, path, planned, this);
  }

  whyCommandFails(command: string, planned: Planned) {
    return whyCommandFails(command, planned, this);
  }

  whyScriptFails(command: string, planned: Planned) {
    return whyScriptFails(command, planned, this);
  }

  whyTestIsSkipped(test: string, command: string, planned: Planned) {
    return whyTestIsSkipped(test, command, planned, this);
  }
}

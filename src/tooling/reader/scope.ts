// The names that generated text uses in one file, and the imports that give them.
import type * as TS from 'typescript';
import {
  type Compiler,
  Unreachable,
  Unreadable,
  findAll,
  isProjectSource,
  topStatementOf,
  withoutAlias,
} from './compiler';
import { CORE, DESCRIPTORS, MAIN, RUNTIME, usesCore } from './entry-points';
import { fileAt, isSafeToLoad, leadsTo, refuseDeadlock } from './module-graph';
import { type Route, isTypeOnly, routeTo } from './modules';
import type { Import, Style } from './result';
import { propertyAccess } from './spelling';

/** An expression that gives a class or an enum. */
export interface Reference {
  readonly text: string;
  /** It has its value by the time that the statement which uses it runs. */
  readonly isReady: boolean;
}

export class Scope {
  readonly imports: Import[] = [];
  /** The imported names, so far types only, that must become values. */
  readonly promoted = new Set<TS.Declaration>();
  private readonly taken = new Set<string>();

  /** `freed` are names whose declarations are about to go. */
  constructor(
    private readonly compiler: Compiler,
    readonly file: TS.SourceFile,
    readonly style: Style,
    freed: readonly string[] = [],
  ) {
    const { ts } = compiler;
    for (const name of findAll(file, ts.isIdentifier)) {
      const { parent } = name;
      const isKey = ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent) || ts.isTypeElement(parent);
      if (!(isKey && parent.name === name) && !freed.includes(name.text)) this.taken.add(name.text);
    }
  }

  get isCore(): boolean {
    return usesCore(this.compiler, this.file);
  }

  /** A name that nothing in the file declares or uses. */
  newName(wanted: string): string {
    const stem = this.style === 'plugin' ? `__jw_${wanted}` : wanted;
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = `${stem}${count}`;
    this.taken.add(name);
    return name;
  }

  /** An export of jsonwright's, under the name that the file has for it at `site`. */
  library(name: string, site: TS.Node, isType = false): string {
    // A bundler can drop the unused parts of a namespace only if it is imported as one.
    const [specifier, imported] =
      name === 't' && (this.isCore || this.style === 'plugin')
        ? [DESCRIPTORS, '*']
        : [this.style === 'plugin' ? RUNTIME : this.isCore ? CORE : MAIN, name];
    if (this.style === 'plugin') return this.imported(specifier, imported, name);
    const { ts } = this.compiler;
    for (const binding of this.bindingsAt(site)) {
      const from = ts.findAncestor(binding, ts.isImportDeclaration)!.moduleSpecifier as TS.StringLiteral;
      if (!isType && ts.isTypeOnlyImportDeclaration(binding)) continue;
      if (from.text === DESCRIPTORS && name === 't' && ts.isNamespaceImport(binding)) return binding.name.text;
      if (from.text !== MAIN && from.text !== CORE) continue;
      if (ts.isNamespaceImport(binding)) return `${binding.name.text}.${name}`;
      if (ts.isImportSpecifier(binding) && (binding.propertyName ?? binding.name).text === name)
        return binding.name.text;
    }
    const wanted = this.taken.has(name) ? `json${name[0]!.toUpperCase()}${name.slice(1)}` : name;
    return this.imported(specifier, imported, wanted, isType);
  }

  /** Whether a name such as `Date` means the platform's class at `site`. */
  isGlobal(name: string, site: TS.Node): boolean {
    const { ts, checker } = this.compiler;
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
    return checker.resolveName(name, site, meaning, false) === checker.resolveName(name, undefined, meaning, false);
  }

  reference(symbol: TS.Symbol, site: TS.Node): Reference {
    const { ts, checker } = this.compiler;
    const chain = this.chainOf(symbol);
    const declaration = chain[0]!.valueDeclaration!;
    const home = declaration.getSourceFile();
    const spell = (names: readonly string[]): string => names[0] + names.slice(1).map(propertyAccess).join('');
    const names = chain.map((link) => (ts.getNameOfDeclaration(link.valueDeclaration) as TS.Identifier)?.text ?? '');
    const means = (index: number, at: TS.Node | undefined): boolean => {
      const found = checker.resolveName(names[index]!, at, ts.SymbolFlags.Value, false);
      return found !== undefined && checker.getExportSymbolOfSymbol(found) === chain[index];
    };
    if (home === this.file) {
      const index = chain.findIndex((_, at) => means(at, site));
      if (index < 0) throw new Unreadable(`${symbol.name} cannot be named here. Declare it at the top of the file.`);
      const isReady = topStatementOf(symbol.valueDeclaration!).end <= topStatementOf(site).pos;
      return { text: spell(names.slice(index)), isReady };
    }
    const isReady = !isProjectSource(home);
    if (means(0, undefined)) return { text: spell(means(0, site) ? names : ['globalThis', ...names]), isReady };
    const route = routeTo(this.compiler, this.file, home, chain);
    if (!route) {
      const remedy = isReady ? 'Give the member a @JsonType or a converter' : 'Export it';
      throw new Unreachable(`${names.join('.')} cannot be imported from ${home.fileName}. ${remedy}.`);
    }
    refuseDeadlock(this.compiler, this.file, home);
    return { text: spell(this.namesFor(route, chain, names, site)), isReady };
  }

  /** The value, after the namespaces around it. A class expression is known by its variable. */
  private chainOf(symbol: TS.Symbol): TS.Symbol[] {
    const { ts, checker } = this.compiler;
    const node = symbol.valueDeclaration!;
    const variable = ts.isClassExpression(node) && ts.isVariableDeclaration(node.parent) ? node.parent : undefined;
    const chain = [(variable && checker.getSymbolAtLocation(variable.name)) ?? symbol];
    for (let outer: TS.Node = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
      if (ts.isFunctionLike(outer) || outer.flags & ts.NodeFlags.GlobalAugmentation) break;
      if (!ts.isModuleDeclaration(outer) || !ts.isIdentifier(outer.name)) continue;
      const namespace = checker.getSymbolAtLocation(outer.name)!;
      if (namespace.exports?.has(chain[0]!.escapedName)) chain.unshift(namespace);
    }
    return chain;
  }

  /** The file's imported names that nothing hides at `site`. */
  private bindingsAt(site: TS.Node): (TS.ImportClause | TS.NamespaceImport | TS.ImportSpecifier)[] {
    const { ts, checker } = this.compiler;
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
    return this.file.statements
      .filter(ts.isImportDeclaration)
      .flatMap(({ importClause: clause }) => {
        const named = clause?.namedBindings;
        return [...(clause?.name ? [clause] : []), ...(!named ? [] : 'elements' in named ? named.elements : [named])];
      })
      .filter((binding) =>
        checker.resolveName(binding.name!.text, site, meaning, false)?.declarations?.includes(binding),
      );
  }

  /** The plug-in always adds an import, since a compiler may drop one that the source used only as a type. */
  private namesFor(route: Route, chain: readonly TS.Symbol[], names: readonly string[], site: TS.Node): string[] {
    const { ts, checker } = this.compiler;
    const [exported, ...inner] = route.path as [string, ...string[]];
    const at = chain.length - route.path.length;
    for (const binding of this.style === 'fix' ? this.bindingsAt(site) : []) {
      const from = ts.findAncestor(binding, ts.isImportDeclaration)!.moduleSpecifier as TS.StringLiteral;
      const alias = checker.getSymbolAtLocation(binding.name!)!;
      const target = withoutAlias(this.compiler, alias);
      const index = chain.indexOf(target);
      const isWholeModule = ts.isNamespaceImport(binding) && from.text === route.specifier;
      if (index < 0 && !isWholeModule) continue;
      if (!isSafeToLoad(this.compiler, from, chain[0]!.valueDeclaration!.getSourceFile())) continue;
      if (isTypeOnly(this.compiler, alias)) {
        if (from.text !== route.specifier || !this.canPromote(from)) continue;
        this.promoted.add(binding);
      }
      return [binding.name!.text, ...(index < 0 ? route.path : names.slice(index + 1))];
    }
    const name = names[at] || 'Default';
    const wanted = this.style === 'fix' && this.taken.has(name) ? `${name}Value` : name;
    return [this.imported(route.specifier, exported, wanted), ...inner];
  }

  /** With `emitDecoratorMetadata`, a class that is imported as a value is read at once, before a cycle has loaded it. */
  private canPromote(from: TS.StringLiteral): boolean {
    const { program } = this.compiler;
    const target = fileAt(this.compiler, from);
    return !(program.getCompilerOptions().emitDecoratorMetadata && target && leadsTo(this.compiler, target, this.file));
  }

  private imported(specifier: string, imported: string, wanted: string, isType = false): string {
    const known = this.imports.find((item) => item.specifier === specifier && item.imported === imported);
    if (known) return known.local;
    const local = this.newName(wanted);
    this.imports.push({ specifier, imported, local, isType });
    return local;
  }
}

// From a form to the source text of its descriptor.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { type CommonTags, commonTagsOf, discriminantOf, distinctCases, narrowestFirst } from './cases';
import { type Compiler, topStatementOf } from './compiler';
import {
  type ClassForm,
  type EnumForm,
  type Form,
  type Index,
  type Literal,
  type Members,
  formsUnder,
  hasCycle,
} from './form';
import { type Layout, layoutOf } from './layout';
import { canNameEnum, constantNameOf, hasConstant, isLocalTo } from './naming';
import type { Helper } from './result';
import type { Reference, Scope } from './scope';
import { keyText, listText, literalText } from './spelling';

const SHORTHANDS: Partial<Record<Form['kind'], string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
  date: 'Date',
  url: 'URL',
  bytes: 'Uint8Array',
};

/** A form that has a constant. While its text is being made, it can be used only behind a thunk. */
interface Constant {
  readonly name: string;
  isDone: boolean;
}

export class Printer {
  readonly helpers: Helper[] = [];
  readonly layout: Layout;
  private readonly isFix: boolean;
  private readonly shared = new Map<Form, Constant>();
  /** Constants that name a class inside a function cannot stand at the top of the file, so each descriptor has its own. */
  private local = new Map<Form, Constant>();
  private localTexts: string[] = [];
  private site: TS.Node;
  /** Whether the form at hand names anything that is declared inside a function. */
  private hasLocal = false;
  /** How many objects and constants the part at hand lies in. */
  private nesting = 0;

  constructor(
    private readonly compiler: Compiler,
    readonly scope: Scope,
    /** Whether the file has a constant of this name for this form already, above the site. */
    private readonly isDeclared: (name: string, form: Form, site: TS.Node) => boolean = () => false,
  ) {
    this.layout = layoutOf(compiler, scope.file);
    this.isFix = scope.style === 'fix';
    this.site = scope.file;
  }

  /** The descriptor for use inside the class `site`. `declared` is the member's type as the source spells it. */
  print(form: Form, site: TS.Node, declared?: string): string {
    return this.printWith(form, site, (all) =>
      this.isFix && this.needsCast(form, all) ? this.withCast(form, declared) : this.text(form),
    );
  }

  /** The descriptor as a call's argument, which needs no cast. The plug-in's is the same object each time that the call runs. */
  printArgument(form: Form, site: TS.Node): string {
    const text = this.printWith(form, site, () => this.text(form));
    if (this.isFix || this.shared.get(form)?.name === text) return text;
    if (this.hasLocal) return `() => ${text}`;
    const name = this.scope.newName('type');
    this.helpers.push({ text: `const ${name} = () => ${text};`, before: topStatementOf(site) });
    return name;
  }

  private printWith(form: Form, site: TS.Node, spell: (all: ReadonlySet<Form>) => string): string {
    [this.site, this.local, this.localTexts, this.nesting] = [site, new Map<Form, Constant>(), [], 0];
    const [helperCount, sharedCount, importCount] = [this.helpers.length, this.shared.size, this.scope.imports.length];
    try {
      const all = formsUnder(form).add(form);
      this.hasLocal = [...all].some((part) => this.isLocal(part));
      const text = spell(all);
      return this.localTexts.length > 0 ? `() => { ${this.localTexts.join(' ')} return ${text}; }` : text;
    } catch (error) {
      this.helpers.length = helperCount;
      this.scope.imports.length = importCount;
      for (const made of [...this.shared.keys()].slice(sharedCount)) this.shared.delete(made);
      throw error;
    }
  }

  private needsCast(form: Form, all: ReadonlySet<Form>): boolean {
    if (form.kind === 'any') return false;
    return [...all].some((part) => part.needsCast || (part.kind === 'enum' && !this.namesEnum(part))) || hasCycle(all);
  }

  /** A bare `Descriptor` fits every member. Only what a `t.*` function gives can be cast to it. */
  private withCast(form: Form, declared: string | undefined): string {
    const cases = form.kind === 'union' ? distinctCases(form.items) : [];
    if (cases.length === 1) return this.withCast(cases[0]!, declared);
    const descriptor = this.scope.library('Descriptor', this.site, true);
    if (form.kind in SHORTHANDS && !('values' in form))
      return `${this.call(form.kind)} as ${descriptor}${declared && form.kind !== 'bytes' ? `<${declared}>` : ''}`;
    if (form.kind === 'array' && !hasConstant(form, this.scope.style))
      return `${this.call('array', this.text(form.item))} as ${descriptor}`;
    const text = this.text(form);
    const isCall = text.replace(/^\(\) => /, '').startsWith(`${this.scope.library('t', this.site)}.`);
    if (isCall || form.kind === 'object' || form.kind === 'union') return `${text} as ${descriptor}`;
    return `(): unknown => ${text.replace(/^\(\) => /, '')}`;
  }

  private text(form: Form): string {
    if (!hasConstant(form, this.scope.style)) return this.spell(form);
    const known = this.shared.get(form) ?? this.local.get(form);
    if (known) return known.isDone || !this.isFix ? known.name : `(): unknown => ${known.name}`;
    const wanted = constantNameOf(form);
    if (this.isDeclared(wanted, form, this.site)) return wanted;
    const constant = { name: this.scope.newName(wanted), isDone: false };
    const isLocal = this.hasLocal && [form, ...formsUnder(form)].some((part) => this.isLocal(part));
    (isLocal ? this.local : this.shared).set(form, constant);
    const text = `const ${constant.name} = ${this.isFix ? '' : '() => '}${this.nested(() => this.spell(form))}`;
    constant.isDone = true;
    if (isLocal) this.localTexts.push(`${text};`);
    else
      this.helpers.push({ text: text + (this.isFix ? this.layout.semicolon : ';'), before: topStatementOf(this.site) });
    return constant.name;
  }

  private nested(spell: () => string): string {
    this.nesting++;
    const text = spell();
    this.nesting--;
    return text;
  }

  private isLocal(form: Form): boolean {
    const symbol = form.kind === 'class' || (form.kind === 'enum' && this.namesEnum(form)) ? form.symbol : undefined;
    return symbol !== undefined && isLocalTo(this.compiler, this.scope.file, symbol);
  }

  private spell(form: Form): string {
    switch (form.kind) {
      case 'literal':
        return this.call('literal', ...form.values.map((value) => this.literal(value)));
      case 'enum':
        return this.spellEnum(form);
      case 'array':
        return this.isFix
          ? this.text(form.item).replace(/^(\(\) => (?!\{))?([^]*)$/, '$1[$2]')
          : `[${this.text(form.item)}]`;
      case 'template':
        return this.spellTemplate(form.texts, form.placeholders);
      case 'record':
        return this.call('record', this.text(form.item), ...this.options({ key: form.key && this.text(form.key) }));
      case 'set':
      case 'option':
        return this.call(form.kind, this.text(form.item));
      case 'absent':
        return this.call(form.optional ? (form.nullable ? 'nullish' : 'optional') : 'nullable', this.text(form.item));
      case 'map':
        return this.call('map', this.text(form.key), this.text(form.item));
      case 'tuple':
        return this.call(
          'tuple',
          ...form.items.map((item, at) => (at === form.restAt ? this.call('rest', this.text(item)) : this.text(item))),
        );
      case 'union':
        return this.spellUnion(form.items, form.name);
      case 'object':
        return this.nested(() => this.spellObject(form.members, form.indexes, form.name));
      case 'class':
        return this.spellClass(form);
      default: {
        if (form.kind === 'bigint' && form.values)
          return this.call('literal', ...form.values.map((digits) => `BigInt(${this.literal(digits)})`));
        // `Uint8Array` alone would not bring its feature into `jsonwright/core`.
        const shorthand =
          this.isFix && !(form.kind === 'bytes' && this.scope.isCore) ? SHORTHANDS[form.kind] : undefined;
        return shorthand && this.scope.isGlobal(shorthand, this.site) ? shorthand : this.call(form.kind);
      }
    }
  }

  private spellTemplate(texts: readonly string[], placeholders: readonly string[]): string {
    const spellPlaceholder = (name: string): string => {
      if (!isOneOf(name, 'String', 'Number', 'BigInt')) return `{ case: ${this.literal(name)} }`;
      return this.scope.isGlobal(name, this.site) && this.scope.isGlobal(name, this.scope.file)
        ? name
        : `globalThis.${name}`;
    };
    const parts = texts.flatMap((text, at) => [
      ...(text ? [this.literal(text)] : []),
      ...placeholders.slice(at, at + 1).map(spellPlaceholder),
    ]);
    return this.call('template', ...parts);
  }

  private spellObject(members: Members, indexes: readonly Index[], name: string | undefined): string {
    const spelt = this.members(members);
    const rest = indexes.find(({ key }) => !key);
    const patterns = indexes.flatMap(({ key, value }) => (key ? `[${this.text(key)}, ${this.text(value)}]` : []));
    const options = this.options({
      name: name && this.literal(name),
      rest: rest && this.text(rest.value),
      patterns: patterns.length > 0 ? this.list('[]', patterns) : undefined,
    });
    return this.call('object', spelt, ...options);
  }

  /** The argument that holds these options, unless none is set. */
  private options(options: Readonly<Record<string, string | undefined>>): string[] {
    const entries = Object.entries(options).flatMap(([key, text]) => (text ? this.entry(key, text) : []));
    return entries.length > 0 ? [this.list('{}', entries)] : [];
  }

  private spellOneOf(cases: readonly Form[]): string {
    const texts = cases.map((item) => this.text(item));
    if (this.isFix) return this.call('oneOf', ...texts);
    const tags = commonTagsOf(cases);
    const noted = tags && [this.literal(tags.key), this.spellTags(tags)];
    return this.quickCall('quickOneOf', listText('[]', texts), ...(noted ? [listText('[]', noted)] : []));
  }

  private spellTags({ values }: CommonTags): string {
    return listText(
      '[]',
      values.map((own) =>
        own
          ? listText(
              '[]',
              own.map((tag) => this.literal(tag)),
            )
          : 'void 0',
      ),
    );
  }

  /** A descriptor that only the plug-in's output uses. */
  private quickCall(name: string, ...parts: string[]): string {
    return this.scope.library(name, this.site) + listText('()', parts);
  }

  private spellUnion(items: readonly Form[], name: string | undefined): string {
    const cases = distinctCases(items);
    if (cases.length === 1) return this.text(cases[0]!);
    const tag = discriminantOf(cases);
    if (tag === undefined) return this.spellOneOf(narrowestFirst(cases));
    const texts = cases.map((item) => this.text(item));
    // The option `unions` may choose another encoding, and there a class's tag would be its name instead of its member.
    const hasClass = cases.some(({ kind }) => kind === 'class');
    const options = Object.entries({
      tag,
      ...(hasClass && { encoding: 'internal', fields: 'named' }),
      ...(name && { name }),
    });
    const entries = options.map(([key, value]) => this.entry(key, this.literal(value)));
    const tags = !this.isFix && commonTagsOf(cases, tag);
    if (tags) return this.quickCall('quickUnion', listText('[]', texts), listText('{}', entries), this.spellTags(tags));
    return this.call('union', this.list('[]', texts), `{ ${entries.join(', ')} }`);
  }

  private spellClass({ symbol, members, hasHiddenMember, needsConverter }: ClassForm): string {
    const reference = this.scope.reference(symbol, this.site);
    if (needsConverter && this.nesting > 0) return this.call('converted', `() => ${reference.text}`);
    if (members.size === 0) return this.whenReady(reference, reference.text);
    const filledIn = this.members(members) + (hasHiddenMember && this.isFix ? ' as never' : '');
    return this.whenReady(reference, this.call('generic', reference.text, filledIn));
  }

  private namesEnum(form: EnumForm): boolean {
    return canNameEnum(this.compiler, this.scope, form, this.site);
  }

  private spellEnum(form: EnumForm): string {
    if (this.namesEnum(form)) {
      const reference = this.scope.reference(form.symbol!, this.site);
      return this.whenReady(reference, this.call('enum', reference.text));
    }
    const entries = [...form.values!].map(([key, value]) => this.entry(key, this.literal(value)));
    return this.call('enum', this.list('{}', entries));
  }

  /** All of the plug-in's text stands behind a thunk already. */
  private whenReady({ isReady }: Reference, text: string): string {
    return isReady || !this.isFix ? text : `() => ${text}`;
  }

  private members(members: Members): string {
    const entries = [...members].map(([key, form]) => this.entry(key, this.text(form)));
    return this.list('{}', entries);
  }

  private entry(key: string, value: string): string {
    return `${keyText(key, this.layout.quote)}: ${value}`;
  }

  private call(name: string, ...parts: string[]): string {
    const isList = isOneOf(name, 'oneOf', 'tuple', 'literal');
    return `${this.scope.library('t', this.site)}.${name}${isList ? this.list('()', parts) : listText('()', parts)}`;
  }

  private list(brackets: '{}' | '[]' | '()', items: readonly string[]): string {
    return listText(brackets, items, this.isFix ? this.layout.indent : undefined);
  }

  private literal(value: Literal): string {
    return literalText(value, this.layout.quote);
  }
}

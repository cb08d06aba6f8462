// Part of a type may have no JSON: a function, or a class that cannot be imported. Inside an object type, that only
// forbids an optional key or drops a case of a union. Where it leaves nothing to read, the build fails.
import type * as TS from 'typescript';
import { type Compiler, Unreachable, Unreadable, isProjectSource, perProgram } from './compiler';
import { type ClassForm, type Form, NEVER, partsOf, withAbsence } from './form';
import { Scope } from './scope';

/** Why a form has no value: for a reason of its own, or because one of its parts has none. */
type Cause = { readonly reason: string } | { readonly key: string | undefined; readonly part: Form };

/** Finds the forms that no JSON fits. */
class Emptiness {
  private readonly causes = new Map<Form, Cause>();
  private readonly decided = new Set<Form>();

  constructor(private readonly reasonOf: (form: Form) => string | undefined) {}

  has(form: Form): boolean {
    if (!this.decided.has(form)) this.decide(form);
    return this.causes.has(form);
  }

  /** The path to the key that is to blame, and the reason. */
  explain(form: Form): string {
    const keys: string[] = [];
    let [name, cause] = [form.name, this.causes.get(form)!];
    for (; 'part' in cause; cause = this.causes.get(cause.part)!) {
      if (cause.key !== undefined) keys.push(cause.key);
      else if (keys.length === 0) name = cause.part.name ?? name;
    }
    return keys.length > 0 ? `in ${[...(name ? [name] : []), ...keys].join('.')}, ${cause.reason}` : cause.reason;
  }

  private decide(root: Form): void {
    const users = new Map<Form, Form[]>([[root, []]]);
    for (const form of users.keys()) {
      this.decided.add(form);
      for (const part of partsOf(form)) {
        if (users.has(part)) users.get(part)!.push(form);
        else if (!this.decided.has(part)) users.set(part, [form]);
      }
    }
    const open = [...users.keys()];
    for (const form of open) {
      const cause = !this.causes.has(form) && this.causeOf(form);
      if (!cause) continue;
      this.causes.set(form, cause);
      for (const user of users.get(form)!) open.push(user);
    }
  }

  private causeOf(form: Form): Cause | undefined {
    const reason = this.reasonOf(form);
    if (reason !== undefined) return { reason };
    const isEmpty = (part: Form): boolean => this.causes.has(part);
    if ('members' in form) {
      const [key, part] = [...form.members].find(([, member]) => isEmpty(member)) ?? [];
      return part && { key, part };
    }
    const part =
      form.kind === 'union'
        ? form.items.every(isEmpty) && form.items[0]
        : form.kind === 'tuple' && form.items.find((item, at) => at !== form.restAt && isEmpty(item));
    return part ? { key: undefined, part } : undefined;
  }
}

/** A converter names its class after `for`, and a factory compares it. */
const isServed = perProgram(({ program }, name: string): boolean => {
  const mention = new RegExp(`(\\bfor\\s*[:=]|[=!]==)\\s*${name.replaceAll('$', '\\$')}\\b`);
  return program.getSourceFiles().some((file) => isProjectSource(file) && mention.test(file.text));
});

class Pruner {
  private readonly copies = new Map<Form, Form>();
  private readonly scope: Scope;
  private readonly obstacles = new Map<TS.Symbol, string | undefined>();
  private readonly empty = new Emptiness((form) => this.reasonOf(form));
  /** The same, if there is no converter that the project does not show. */
  private readonly hopeless = new Emptiness((form) => this.reasonOf(form) ?? this.lackOfConverter(form));

  constructor(
    private readonly compiler: Compiler,
    file: TS.SourceFile,
  ) {
    this.scope = new Scope(compiler, file, 'plugin');
  }

  prune(form: Form): Form {
    this.refuseOutsideObjects(form);
    const open: Form[] = [];
    const copyOf = (part: Form): Form => {
      if (this.empty.has(part)) return NEVER;
      if (!this.copies.has(part)) {
        // A recursive type meets its own copy while that is still empty.
        this.copies.set(part, {} as Form);
        open.push(part);
      }
      return this.copies.get(part)!;
    };
    const root = copyOf(form);
    for (const part of open) Object.assign(this.copies.get(part)!, this.withParts(part, copyOf));
    return root;
  }

  /** A member's own type is the user's to mend, so nothing of it is dropped but the cases that are objects. */
  private refuseOutsideObjects(root: Form): void {
    const reached = new Set([root]);
    for (const form of reached) {
      const isOwnFault =
        form.kind === 'never' ? form.reason !== undefined : form.kind === 'class' && this.empty.has(form);
      const isObjects =
        form.kind === 'object' || (form.kind === 'union' && form.items.every(({ kind }) => kind === 'object'));
      if ((isOwnFault || isObjects) && this.hopeless.has(form)) throw new Unreadable(this.hopeless.explain(form));
      for (const part of form.kind === 'object' ? [] : partsOf(form))
        if (form.kind !== 'union' || part.kind !== 'object') reached.add(part);
    }
  }

  private reasonOf(form: Form): string | undefined {
    if (form.kind === 'never') return form.reason ?? 'it has no value.';
    if (form.kind !== 'class') return undefined;
    if (!this.obstacles.has(form.symbol)) this.obstacles.set(form.symbol, this.obstacleTo(form));
    return this.obstacles.get(form.symbol);
  }

  private obstacleTo({ symbol }: ClassForm): string | undefined {
    const { file } = this.scope;
    try {
      if (symbol.valueDeclaration?.getSourceFile() !== file) this.scope.reference(symbol, file);
      return undefined;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // The printer reports any other fault, which the user can mend.
      return error instanceof Unreachable ? error.message : undefined;
    }
  }

  private lackOfConverter(form: Form): string | undefined {
    if (form.kind !== 'class' || !form.needsConverter || isServed(this.compiler, form.symbol.name)) return undefined;
    const { name } = form.symbol;
    return `${name} has no JSON form. Define a converter with "for: ${name}", or give the member a @JsonType.`;
  }

  private withParts(form: Form, copyOf: (part: Form) => Form): Form {
    const needsCast = form.needsCast === true || partsOf(form).some((part) => this.empty.has(part));
    const members = (own: ReadonlyMap<string, Form>): Map<string, Form> =>
      new Map([...own].map(([key, part]) => [key, copyOf(part)]));
    if (form.kind === 'absent' && this.empty.has(form.item))
      return form.nullable ? withAbsence({ kind: 'literal', values: [null], needsCast }, form.optional, false) : NEVER;
    if (form.kind === 'union')
      return { ...form, needsCast, items: form.items.map(copyOf).filter((item) => item !== NEVER) };
    if (form.kind === 'tuple') return { ...form, needsCast, items: form.items.map(copyOf) };
    if (form.kind === 'map') return { ...form, needsCast, key: copyOf(form.key), item: copyOf(form.item) };
    if (form.kind === 'class') return { ...form, needsCast, members: members(form.members) };
    if (form.kind !== 'object') return 'item' in form ? { ...form, needsCast, item: copyOf(form.item) } : form;
    const indexes = form.indexes.map(({ key, value }) => ({ key, value: copyOf(value) }));
    return { ...form, needsCast, members: members(form.members), indexes };
  }
}

const prunerOf = perProgram((compiler, file: TS.SourceFile) => new Pruner(compiler, file));

/** A form without the parts that have no JSON, as seen from `file`. Throws `Unreadable` if too little would be left. */
export function prune(compiler: Compiler, file: TS.SourceFile, form: Form): Form {
  return prunerOf(compiler, file).prune(form);
}

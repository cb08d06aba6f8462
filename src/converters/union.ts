import { classOf } from '../contracts/classes';
import { labelOf } from '../contracts/shape';
import { type UnionCase, type UnionModel, tagIdentity } from '../contracts/union-contract';
import { describe, listChoices } from '../errors/message';
import { didYouMean } from '../errors/suggest';
import { type Holder, type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import type { AnyConverter } from '../types/model';
import { withinDepth } from './any';
import type { Bound } from './bound';
import type { ObjectBinder } from './object';
import { FAIL, type Run } from './run';
import { CaseConverter } from './union-case';
import { type Encoding, encodingOf } from './union-encodings';
import { FallbackConverter, keepsTag } from './union-fallback';

export interface UnionScope {
  /** The cases that the declared type allows; all, unless it is a subclass of the union's base. */
  readonly cases: readonly UnionCase[];
  /** The declared type, if it is itself a case. It needs no tag to be read. */
  readonly declared?: UnionCase | undefined;
  /** The converters that stand before the whole union. */
  readonly applied: readonly AnyConverter[];
}

export function isTag(json: unknown): boolean {
  return typeof json === 'string' || typeof json === 'number' || typeof json === 'boolean';
}

/** Finds the case of a value that is to be written. */
export function caseFinder(
  union: UnionModel,
  cases: readonly CaseConverter[],
  declared?: UnionCase,
): (value: JsonObject) => CaseConverter | undefined {
  const byClass = new Map<unknown, CaseConverter>();
  const byLiteral = new Map<unknown, CaseConverter>();
  for (const converter of cases) {
    const { shape, literal } = converter.item;
    if (shape.kind === 'class') byClass.set(shape.of, converter);
    else byLiteral.set(literal, converter);
  }
  const own = cases.find(({ item }) => item === declared);
  return (value) =>
    byClass.get(value.constructor) ??
    (isPlainObject(value)
      ? (own ?? byLiteral.get(getOwn(value, union.options.tag)) ?? byLiteral.get(undefined))
      : undefined);
}

export function notACase(union: UnionModel, value: unknown, run: Run): unknown {
  if (!isObject(value)) return run.expected(`a case of ${union.label}`, value);
  const remedy = isPlainObject(value)
    ? "Pass an instance, or set the tag's key to a declared literal."
    : `Add ${classOf(value).name} to its cases.`;
  return run.fail('unknown_tag', `${describe(value)} is not a case of ${union.label}. ${remedy}`);
}

/** A union in one of the tagged encodings. */
export class UnionConverter implements Bound {
  readonly passing: number = 0;
  private readonly encoding: Encoding;
  private readonly cases: readonly CaseConverter[];
  private readonly byTag = new Map<unknown, CaseConverter>();
  private readonly caseOf: (value: JsonObject) => CaseConverter | undefined;
  private readonly fallback: CaseConverter | undefined;
  /** Stands in for `fallback` if that is written with the tag that it read, and so is no ordinary case. */
  private readonly keeper: FallbackConverter | undefined;
  /** The tag's key, if a value can be handed to its case as it is. */
  private readonly inlineKey: string | undefined;

  constructor(
    private readonly union: UnionModel,
    private readonly scope: UnionScope,
    binder: ObjectBinder,
  ) {
    const { options, fallback } = union;
    this.encoding = encodingOf(options)!;
    this.cases = scope.cases.map((item) => new CaseConverter(item, union, binder, this.encoding, scope.applied));
    this.fallback = this.cases.find(({ item }) => item === fallback);
    this.keeper =
      this.fallback && keepsTag(union, binder) ? new FallbackConverter(union, this.encoding, binder) : undefined;
    this.caseOf = caseFinder(union, this.cases, scope.declared);
    for (const converter of this.cases) {
      if (!this.keeps(converter))
        for (const tag of converter.item.tags) this.byTag.set(tagIdentity(tag, options), converter);
    }
    const simple = options.encoding === 'internal' && options.fields === 'named' && !options.tagCaseInsensitive;
    this.inlineKey = simple && !(options.unwrapSingleCase && union.cases.length === 1) ? options.tag : undefined;
  }

  parts(): Bound[] {
    return this.cases.map((converter) => (this.keeps(converter) ? this.keeper!.object : converter.bound));
  }

  isTransparent(value?: object): boolean {
    const [only] = this.cases;
    const { cases, options } = this.union;
    if (!options.unwrapSingleCase || cases.length > 1 || this.keeps(only!)) return false;
    return (!value || this.caseOf(value as JsonObject) === only) && only!.plan(value)?.form === 'whole';
  }

  read(json: unknown, run: Run, depth: number, holder?: Holder, key?: Key): unknown {
    const { inlineKey, encoding } = this;
    const usual = inlineKey !== undefined && isObject(json) && this.byTag.get(json[inlineKey]);
    if (usual) return usual.bound.read(json, run, depth, holder, key);

    const { options } = this.union;
    if (this.isTransparent()) return this.cases[0]!.bound.read(json, run, depth, holder, key);
    const parts = options.unwrapFieldless && isTag(json) ? undefined : encoding.split(json, run, depth);
    if (parts === FAIL) return FAIL;
    if (parts && depth >= run.maxDepth) return run.tooDeep();
    const tag = parts ? parts.tag : json;
    const implied = tag === undefined && options.fields === 'named' && encoding.inline;
    const known = implied ? this.cases.find(({ item }) => item === this.scope.declared) : this.find(tag);
    const found = known ?? (isTag(tag) ? this.fallback : undefined);
    if (!found) return run.under(parts?.tagKey, this.unknownTag(tag, run));
    if (!known) run.penalty++;
    if (this.keeps(found)) return this.keeper!.read(json, parts, run, depth);
    if (!known && found.isFieldless() && withinDepth(json, run, depth) === FAIL) return FAIL;
    if ((!parts || !known) && found.isFieldless()) return found.readFieldless(run, depth);
    if (!parts) return run.invalid(`the fields of ${labelOf(found.item.shape)}`, json);
    const { contentKey } = parts;
    if (contentKey === undefined) return found.bound.read(json, run, depth, holder, key);
    const content = getOwn(json as Holder, contentKey);
    if ((content === undefined || content === null) && found.isFieldless()) return found.readFieldless(run, depth);
    if (content === undefined)
      return run.under(
        contentKey,
        run.fail('missing', `missing. It holds the fields of ${labelOf(found.item.shape)}.`),
      );
    return run.under(contentKey, found.bound.read(content, run, depth + 1, json as Holder, contentKey));
  }

  write(value: unknown, run: Run, depth: number): unknown {
    const found = isObject(value) && this.caseOf(value);
    if (!found) return notACase(this.union, value, run);
    if (this.keeps(found))
      return this.keeper!.write(value, (tag) => !isTag(tag) || this.find(tag) !== undefined, run, depth);
    const { encoding } = this;
    const { options } = this.union;
    if ((encoding.inline && !options.unwrapFieldless) || this.isTransparent(value))
      return found.bound.write(value, run, depth);
    const [tag] = found.item.tags;
    const fieldless = found.isFieldless(value);
    if (fieldless && options.unwrapFieldless)
      return found.bound.write(value, run, Math.min(depth, run.maxDepth - 1)) === FAIL ? FAIL : tag;
    if (encoding.inline) return found.bound.write(value, run, depth);
    const isEmpty = fieldless && options.encoding === 'adjacent';
    const content = found.bound.write(value, run, isEmpty ? depth : depth + 1);
    if (content === FAIL) return run.under(options.encoding === 'adjacent' ? options.content : String(tag), FAIL);
    if (content === null && run.ancestors.includes(value)) return null;
    return depth < run.maxDepth ? encoding.join(tag, isEmpty ? undefined : content) : run.tooDeep();
  }

  private find(tag: unknown): CaseConverter | undefined {
    return isTag(tag) ? this.byTag.get(tagIdentity(tag, this.union.options)) : undefined;
  }

  private keeps(converter: CaseConverter): boolean {
    return this.keeper !== undefined && converter === this.fallback;
  }

  private unknownTag(tag: unknown, run: Run): unknown {
    const tags = [...new Set(this.byTag.values())].map(({ item }) => item.tags[0]);
    if (tag === undefined) return run.fail('missing', `missing. The tag must be ${listChoices(tags)}.`);
    return run.fail(
      'unknown_tag',
      `expected the tag to be ${listChoices(tags)}, found ${describe(tag)}.${didYouMean(tag, tags)}`,
    );
  }
}

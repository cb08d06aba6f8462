import { labelOf } from '../../contracts/descriptors';
import { setupError } from '../../errors/json-error';
import { describe, listChoices } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { without } from '../../json/order';
import { type Holder, type JsonObject, type Key, isObject } from '../../json/value';
import { annotationsOf } from '../../metadata/read';
import { type Call, FAIL } from '../../runtime/call';
import { type Direction, type Registry, type TypeConverter } from '../../runtime/converter';
import { inputAt, withinDepth } from '../../runtime/input';
import { weightOf } from '../../runtime/penalty';
import { CaseConverter } from './case-converter';
import { type UnionScope, caseFinder, impliedCaseOf, nestedScope, notACase } from './cases';
import { type UnionCase, type UnionContract, tagIdentity } from './contract';
import { type Encoding, encodingOf } from './encodings';
import { FallbackConverter, keepsTag } from './fallback';
import { type FormerFinder, formerFinder } from './former-cases';

export function isTag(json: unknown): boolean {
  return typeof json === 'string' || typeof json === 'number' || typeof json === 'boolean';
}

export function unknownTag(tag: unknown, tags: readonly unknown[], call: Call): unknown {
  if (tag === undefined) return call.fail('missing', `missing. The tag must be ${listChoices(tags)}.`);
  return call.fail(
    'unknown_tag',
    `expected the tag to be ${listChoices(tags)}, found ${describe(tag)}.${didYouMean(tag, tags, call)}`,
  );
}

/** A union in one of the tagged encodings. */
export class UnionConverter implements TypeConverter {
  readonly passing: number = 0;
  private readonly encoding: Encoding;
  private readonly cases: readonly CaseConverter[];
  private readonly byTag = new Map<unknown, CaseConverter>();
  private readonly caseOf: (value: JsonObject) => CaseConverter | undefined;
  private readonly fallback: CaseConverter | undefined;
  /** Stands in for `fallback` if that is written with the tag that it read, and so is no ordinary case. */
  private readonly keeper: FallbackConverter | undefined;
  private readonly findFormer: FormerFinder | undefined;
  /** The tag's key, if a value can be handed to its case as it is. */
  private readonly inlineKey: string | undefined;

  constructor(
    private readonly union: UnionContract,
    private readonly scope: UnionScope,
    registry: Registry,
  ) {
    const { options, fallback } = union;
    this.encoding = encodingOf(options)!;
    const converterOf = (item: UnionCase): CaseConverter => {
      const inner = item.nested?.union;
      const nested = inner && new UnionConverter(inner, nestedScope(item, scope), registry);
      return new CaseConverter(item, union, registry, this.encoding, scope.applied, nested);
    };
    this.cases = scope.cases.map(converterOf);
    this.findFormer = formerFinder(union, scope, this.cases, converterOf);
    this.fallback = this.cases.find(({ item }) => item === fallback);
    this.keeper =
      this.fallback && keepsTag(union, registry) ? new FallbackConverter(union, this.encoding, registry) : undefined;
    this.caseOf = caseFinder(union, this.cases, scope.declared);
    for (const caseConverter of this.cases) {
      if (!this.keeps(caseConverter))
        for (const tag of caseConverter.item.tags) this.byTag.set(tagIdentity(tag, options), caseConverter);
    }
    for (const found of this.cases) {
      const former = tagIdentity(found.item.formerTag, options);
      if (found.item.formerTag !== undefined && !this.byTag.has(former) && !this.keeps(found))
        this.byTag.set(former, found);
    }
    const simple =
      !union.cases.some(({ nested }) => nested) &&
      options.encoding === 'internal' &&
      options.fields === 'named' &&
      !options.tagCaseInsensitive;
    this.inlineKey = simple && !(options.unwrapSingleCase && union.cases.length === 1) ? options.tag : undefined;
  }

  parts(direction: Direction): TypeConverter[] {
    const isNameless = ({ descriptor, tags }: UnionCase): boolean =>
      tags[0] === '' && descriptor.kind === 'class' && !annotationsOf(descriptor.of).tags;
    if (direction === 'write' && this.scope.cases.some((item) => item !== this.union.tagless && isNameless(item))) {
      throw setupError(`${this.union.label}: a case is a class without a name, so it has no tag. Give it a @JsonName.`);
    }
    return this.cases.map((caseConverter) =>
      this.keeps(caseConverter) ? this.keeper!.object : caseConverter.converter,
    );
  }

  delegateFor(prototype: object): TypeConverter | undefined {
    const [found, other] = this.cases.filter(
      ({ item: { descriptor } }) => descriptor.kind === 'class' && descriptor.of.prototype === prototype,
    );
    if (!found || other || this.inlineKey === undefined || this.union.options.unwrapFieldless) return undefined;
    return found.item.tagMember || found.item === this.union.tagless || this.keeps(found) ? undefined : found.converter;
  }

  isTransparent(value?: object): boolean {
    const [only] = this.cases;
    const { cases, options } = this.union;
    if (!options.unwrapSingleCase || cases.length > 1 || this.keeps(only!)) return false;
    return (!value || this.caseOf(value as JsonObject) === only) && only!.plan(value)?.isWhole === true;
  }

  read(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    const { inlineKey, encoding } = this;
    const usual =
      inlineKey !== undefined &&
      isObject(json) &&
      this.byTag.get(call.foreign ? inputAt(json, inlineKey, call) : json[inlineKey]);
    if (usual) return usual.converter.read(json, call, depth, holder, key);

    const { options } = this.union;
    if (this.isTransparent()) return this.cases[0]!.converter.read(json, call, depth, holder, key);
    const parts = options.unwrapFieldless && isTag(json) ? undefined : encoding.split(json, call, depth);
    if (parts === FAIL) return FAIL;
    if (parts && depth >= call.maxDepth) return call.tooDeep();
    const tag = parts ? parts.tag : json;
    const implied = tag === undefined && options.fields === 'named' && encoding.inline;
    const known = this.findFormer?.(json, tag, this.find(tag), call) ?? (implied ? this.impliedCase() : this.find(tag));
    if (!known && call.isUnfollowed(json)) return call.unfollowed();
    const found = known ?? (isTag(tag) ? this.fallback : undefined);
    if (!found) return call.under(parts?.tagKey, unknownTag(tag, this.knownTags(), call));
    if (!known) call.tolerate(!this.keeps(found) && found.isFieldless() ? weightOf(json, call) : 1);
    if (this.keeps(found)) return this.keeper!.read(json, parts, call, depth);
    if (!known && found.isFieldless() && withinDepth(json, call, depth) === FAIL) return FAIL;
    if ((!parts || !known) && found.isFieldless()) return found.readFieldless(call, depth);
    if (!parts) return call.invalid(`the fields of ${labelOf(found.item.descriptor)}`, json);
    const { contentKey } = parts;
    if (contentKey === undefined) return found.converter.read(json, call, depth, holder, key);
    const content = inputAt(json as Holder, contentKey, call);
    if (content === FAIL) return call.under(contentKey, FAIL);
    if ((content === undefined || content === null) && found.isFieldless()) return found.readFieldless(call, depth);
    if (content === undefined)
      return call.under(
        contentKey,
        call.fail('missing', `missing. It holds the fields of ${labelOf(found.item.descriptor)}.`),
      );
    return call.under(contentKey, found.converter.read(content, call, depth + 1, json as Holder, contentKey));
  }

  write(value: unknown, call: Call, depth: number): unknown {
    const found = isObject(value) && this.caseOf(value);
    if (!found) return notACase(this.union, value, call);
    if (this.keeps(found))
      return this.keeper!.write(value, (tag) => !isTag(tag) || this.find(tag) !== undefined, call, depth);
    const { encoding } = this;
    const { options } = this.union;
    if (found.item === this.union.tagless) {
      const json = found.converter.write(value, call, depth);
      return isObject(json) ? without(json, [options.tag], call.text !== undefined) : json;
    }
    if ((encoding.inline && !options.unwrapFieldless) || this.isTransparent(value))
      return found.converter.write(value, call, depth);
    const [tag] = found.item.tags;
    const fieldless = found.isFieldless(value);
    if (fieldless && options.unwrapFieldless)
      return found.converter.write(value, call, Math.min(depth, call.maxDepth - 1)) === FAIL ? FAIL : tag;
    if (encoding.inline) return found.converter.write(value, call, depth);
    const isEmpty = fieldless && options.encoding === 'adjacent';
    const content = found.converter.write(value, call, isEmpty ? depth : depth + 1);
    if (content === FAIL) return call.under(options.encoding === 'adjacent' ? options.content : String(tag), FAIL);
    if (content === null && call.ancestors.includes(value)) return null;
    return depth < call.maxDepth ? encoding.join(tag, isEmpty ? undefined : content, call) : call.tooDeep();
  }

  private impliedCase(): CaseConverter | undefined {
    const implied = impliedCaseOf(this.union, this.scope);
    return this.cases.find(({ item }) => item === implied);
  }

  private find(tag: unknown): CaseConverter | undefined {
    return isTag(tag) ? this.byTag.get(tagIdentity(tag, this.union.options)) : undefined;
  }

  private knownTags(): unknown[] {
    return [...new Set(this.byTag.values())].map(({ item }) => item.tags[0]);
  }

  private keeps(caseConverter: CaseConverter): boolean {
    return this.keeper !== undefined && caseConverter === this.fallback;
  }
}

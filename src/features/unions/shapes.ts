// The shapes of a union with a `t.union` or a `@JsonUnion`. A tag counts as a literal, in whichever encoding.
import { type Key, getOwn } from '../../json/value';
import { lazy } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import { allows } from '../shapes/judge';
import { type Use, literalLeaf } from '../shapes/literals';
import { type CaseOptions, reading, shapeOfPlan } from '../shapes/of-plan';
import { converterShape, shapeOf } from '../shapes/of-type';
import {
  type Choice,
  type Field,
  HIDDEN_SHAPE,
  type Leaf,
  type Literals,
  PASSED_OVER,
  type Shape,
  layoutOf,
  passedOver,
} from '../shapes/shape';
import { KIND } from '../shapes/view';
import { CaseConverter } from './case-converter';
import { type UnionScope, impliedCaseOf, nestedScope } from './cases';
import { type UnionCase, type UnionContract, tagIdentity } from './contract';
import { encodingOf } from './encodings';
import { UnionConverter, unknownTag } from './tagged';

const BARE_TAG: Leaf = { kinds: KIND.string | KIND.number | KIND.boolean | KIND.other };
const CONTAINER: Leaf = { kinds: KIND.object | KIND.list | KIND.other };

/** `convert` gives what the result has for a tag that `literals` allow. */
function tagField(key: Key, literals: Literals, convert: (tag: unknown) => unknown, isRequired: boolean): Field {
  return {
    ...passedOver(key),
    isRequired,
    literals,
    shape: lazy(() => literalLeaf(literals)),
    convert(holder, sent, call) {
      const tag = inputAt(holder, sent, call);
      return allows(literals, tag, call) ? convert(tag) : unknownTag(tag, literals.values, call);
    },
  };
}

class UnionShapes {
  constructor(
    private readonly union: UnionContract,
    private readonly scope: UnionScope,
    private readonly use: Use,
  ) {}

  /** An untagged union has one shape for each case, in their order. A tagged one may take more than its cases show. */
  all(): Choice {
    const { union, scope, use } = this;
    const { options, fallback } = union;
    const cases = scope.cases.map((item) =>
      lazy(() => (use.direction === 'read' ? this.read(item) : this.written(item))),
    );
    if (use.direction === 'write' || options.encoding === 'untagged') return { cases };
    const takesOtherTags = fallback !== undefined || union.cases.some(({ nested }) => nested);
    const others = [...(options.unwrapFieldless ? [BARE_TAG] : []), ...(takesOtherTags ? [CONTAINER] : [])];
    return { cases: [...cases, ...others.map((leaf) => () => leaf)] };
  }

  private converterOf(item: UnionCase): CaseConverter {
    const { union, scope } = this;
    const { registry } = this.use;
    const nested = item.nested && new UnionConverter(item.nested.union, nestedScope(item, scope), registry);
    return new CaseConverter(item, union, registry, encodingOf(union.options), scope.applied, nested);
  }

  /** The shape of a case's fields, where no tag stands among them. */
  private fieldsOf({ item, converters, object }: CaseConverter, options?: CaseOptions): Shape {
    const { use } = this;
    if (item.nested) return unionShape(item.nested.union, nestedScope(item, this.scope), use);
    const converter = converters.find((each) => each[use.direction]);
    if (converter) return converterShape(converter, use);
    const plan = object.plans.declared(use.direction);
    return plan ? shapeOfPlan(plan, shapeOf, use, options) : HIDDEN_SHAPE;
  }

  private read(item: UnionCase): Shape {
    const { options } = this.union;
    const found = this.converterOf(item);
    if (options.encoding === 'untagged') {
      const fields = this.fieldsOf(found);
      return options.unwrapFieldless ? { cases: [() => fields, () => BARE_TAG] } : fields;
    }
    const plan = found.plan();
    if (plan?.isWhole) return this.fieldsOf(found);
    const isList = options.encoding === 'internal' && options.fields === 'positional';
    const tag = this.tagRead(item, isList ? 0 : options.tag);
    if (options.encoding === 'internal' && plan) return this.fieldsOf(found, { extra: [tag] });
    const ignoresCase = !this.use.registry.settings.caseSensitive && !isList;
    const kinds = (isList ? KIND.list : KIND.object) | KIND.other;
    const isSealed = item.descriptor.kind === 'class';
    if (options.encoding === 'internal')
      return { kinds, isSealed, layout: layoutOf([tag], { isList, ignoresCase, others: () => PASSED_OVER }) };
    const contentAt = (key: Key): Field => ({
      ...passedOver(key),
      shape: lazy(() =>
        found.isFieldless() ? { cases: [() => this.fieldsOf(found), () => HIDDEN_SHAPE] } : this.fieldsOf(found),
      ),
      type: item.type,
      placeOf: () => [],
      convert(holder, sent, call, depth) {
        const isEmpty = inputAt(holder, sent, call) === null && found.isFieldless();
        return isEmpty ? undefined : reading(found.converter)(holder, sent, call, depth);
      },
    });
    if (options.encoding === 'adjacent')
      return { kinds, isSealed, layout: layoutOf([tag, contentAt(options.content)], { ignoresCase }) };
    const [key, ...aliases] = tag.literals!.values.map(String);
    const content = { ...contentAt(key!), aliases, isRequired: true };
    return { kinds, isSealed, layout: layoutOf([content], { ignoresCase: options.tagCaseInsensitive }) };
  }

  private tagRead(item: UnionCase, key: Key): Field {
    const { union, scope } = this;
    const { tags, formerTag, literal } = item;
    const values = formerTag === undefined ? tags : [...tags, formerTag];
    const isAnyCase = (tag: unknown): boolean =>
      values.some((own) => tagIdentity(own, union.options) === tagIdentity(tag, union.options));
    const literals = { values, takesAlso: union.options.tagCaseInsensitive ? isAnyCase : undefined, isTelling: true };
    const field = tagField(key, literals, (tag) => literal ?? tag, item !== impliedCaseOf(union, scope));
    // A fallback takes any tag.
    return item === union.fallback ? { ...field, shape: () => BARE_TAG, convert: inputAt } : field;
  }

  /** An instance shows its case by its class. Only a plain object is looked into, also for the keys of a class. */
  private written(item: UnionCase): Shape {
    const { options, cases } = this.union;
    const { descriptor, tags, literal } = item;
    const found = this.converterOf(item);
    if (options.encoding === 'untagged') return this.fieldsOf(found);
    const held = literal ?? (descriptor.kind === 'class' && item !== this.scope.declared ? tags[0] : undefined);
    const isRequired = descriptor.kind === 'object';
    const extra =
      held === undefined ? [] : [tagField(options.tag, { values: [held], isTelling: true }, () => tags[0], isRequired)];
    if (options.encoding === 'internal' || (options.unwrapSingleCase && cases.length === 1))
      return this.fieldsOf(found, { extra });
    const key = options.encoding === 'adjacent' ? options.content : String(tags[0]);
    // The tag stands outside the object of the fields, or is its key.
    const own = this.fieldsOf(found, { extra: extra.map((tag) => ({ ...tag, placeOf: () => [] })), within: [key] });
    // Another case's value may have kept this case's content, under the key that it was read from.
    const content: Field = {
      ...passedOver(key),
      isRequired: true,
      shape: () => own,
      convert: (owner, _key, call, depth) => found.converter.write(getOwn(owner, key), call, depth + 1),
    };
    const asContent: Leaf = { kinds: KIND.object, layout: layoutOf([content], {}) };
    return { cases: [() => own, () => asContent] };
  }
}

export function unionShape(union: UnionContract, scope: UnionScope, use: Use): Choice {
  return new UnionShapes(union, scope, use).all();
}

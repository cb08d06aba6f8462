import type { UnionContract } from '../contracts/union-contract';
import { fieldsOf } from '../converters/objects/build-plan';
import { CaseConverter } from '../converters/unions/case-converter';
import type { UnionScope } from '../converters/unions/cases';
import { encodingOf } from '../converters/unions/encodings';
import { keepsTag } from '../converters/unions/fallback';
import { objectSchema, planOf } from './objects';
import type { Scope } from './scope';
import { type JsonSchema, anyOf } from './spelling';

const ANY_TAG = anyOf(['string', 'number', 'boolean'].map((type) => ({ type })));

function object(properties: [string, JsonSchema][], required: string[], more?: JsonSchema): JsonSchema {
  return { type: 'object', properties: Object.fromEntries(properties), required, ...more };
}

function adjacent(
  options: UnionContract['options'],
  tag: JsonSchema,
  fields: JsonSchema,
  hasFields: boolean,
  scope: Scope,
): JsonSchema {
  const isClosed = scope.direction === 'read' && scope.registry.settings.unknownKeys === 'error';
  const required = hasFields ? [options.tag, options.content] : [options.tag];
  return object(
    [
      [options.tag, tag],
      [options.content, fields],
    ],
    required,
    isClosed ? { additionalProperties: false } : {},
  );
}

/** The forms of one case: the long one, the bare tag, or both. */
function caseForms(
  caseConverter: CaseConverter,
  union: UnionContract,
  { declared }: UnionScope,
  scope: Scope,
): JsonSchema[] {
  const { item, converters } = caseConverter;
  const { options } = union;
  const { registry, spelling } = scope;
  const reading = scope.direction === 'read';
  const tags = reading ? item.tags : item.tags.slice(0, 1);
  const tag = spelling.values(tags);
  const plan = planOf(caseConverter.object, scope);
  if (plan.form === 'whole') return [objectSchema(plan, scope)];

  const inline = options.encoding === 'internal';
  const holdsTag = inline && converters.length === 0;
  const fields =
    scope.converted(converters, registry.settings.coerce) ??
    objectSchema(plan, scope, holdsTag ? tag : undefined, !reading || item !== declared);
  const fieldless =
    converters.length === 0 &&
    !plan.extension &&
    (plan.form === 'positional' ? fieldsOf(plan.contract) : plan.contract.members).length === 0;
  const bare = fieldless && options.unwrapFieldless && tags.length > 0;
  if (bare && (!reading || options.encoding === 'untagged')) return [tag];

  const forms = bare ? [tag] : [];
  if (options.encoding === 'adjacent') return [...forms, adjacent(options, tag, fields, !fieldless, scope)];
  if (options.encoding === 'external') {
    return [
      ...forms,
      ...tags.map(String).map((key) => object([[key, fields]], [key], { additionalProperties: false })),
    ];
  }
  if (!inline || holdsTag) return [...forms, fields];
  // A converter's schema does not know of the tag beside its fields.
  return [
    options.fields === 'named'
      ? object([[options.tag, tag]], [options.tag])
      : { type: 'array', items: {}, minItems: 1 },
  ];
}

/** Whatever has a tag that is no case's. */
function unknownForms({ options, cases }: UnionContract, known: readonly unknown[], scope: Scope): JsonSchema[] {
  const { spelling } = scope;
  const tag = known.length > 0 ? { ...ANY_TAG, not: spelling.values(known) } : ANY_TAG;
  const forms = options.unwrapFieldless ? [tag] : [];
  if (options.encoding === 'external') {
    const isKnown = anyOf(known.map((key) => ({ required: [String(key)] })));
    return [
      ...forms,
      { type: 'object', minProperties: 1, maxProperties: 1, ...(cases.length > 1 && { not: isKnown }) },
    ];
  }
  if (options.encoding === 'adjacent') return [...forms, adjacent(options, tag, {}, false, scope)];
  if (options.fields === 'named') return [...forms, object([[options.tag, tag]], [options.tag])];
  const { maxItems: _any, ...list } = spelling.tuple([tag]);
  return [...forms, spelling.isOpenApi ? { ...list, items: {} } : list];
}

export function unionSchema(union: UnionContract, unionScope: UnionScope, scope: Scope): JsonSchema {
  const { fallback, options } = union;
  const hasFallback = fallback !== undefined && unionScope.cases.includes(fallback);
  const keeps = hasFallback && keepsTag(union, scope.registry);
  const cases = unionScope.cases.filter((item) => !keeps || item !== fallback);
  const forms = cases.flatMap((item) =>
    caseForms(
      new CaseConverter(item, union, scope.registry, encodingOf(options), unionScope.applied),
      union,
      unionScope,
      scope,
    ),
  );
  const isOpen = keeps || (hasFallback && scope.direction === 'read');
  if (isOpen)
    forms.push(
      ...unknownForms(
        union,
        cases.flatMap((item) => item.tags),
        scope,
      ),
    );
  // Forms that differ in the value of a named tag exclude one another, which code generators can use.
  const isExclusive =
    !isOpen &&
    !unionScope.declared &&
    (options.encoding === 'adjacent' || (options.encoding !== 'untagged' && options.fields === 'named'));
  return anyOf(forms, isExclusive ? 'oneOf' : 'anyOf');
}

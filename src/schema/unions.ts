import { extensionOf } from '../features/extension-data/annotations';
import { migrationOf } from '../features/migrations/annotations';
import type { CasePlan } from '../features/placements/case';
import { restOf } from '../features/rest-keys/rest';
import { CaseConverter } from '../features/unions/case-converter';
import { type UnionScope, impliedCaseOf, nestedScope } from '../features/unions/cases';
import type { UnionCase, UnionContract } from '../features/unions/contract';
import { encodingOf } from '../features/unions/encodings';
import { keepsTag } from '../features/unions/fallback';
import { fieldsOf } from '../features/unions/fields';
import { type CaseSchema, byShapeSchemas } from './by-shape';
import { type OuterTag, tagsOf, withOuterTags } from './nested';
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

/** The cases that differ only in the tag that they keep, and so share one schema. */
function groupsOf(cases: readonly UnionCase[]): UnionCase[][] {
  const groups = new Map<unknown, UnionCase[]>();
  for (const item of cases) {
    const key = item.tagMember || item.nested ? item.type : item;
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

/** The forms of one group of cases: the long one, the bare tag, or both. */
function caseForms(
  caseConverter: CaseConverter,
  items: readonly UnionCase[],
  union: UnionContract,
  unionScope: UnionScope,
  scope: Scope,
): JsonSchema[] {
  const { item, converters } = caseConverter;
  const { options } = union;
  const { registry, spelling } = scope;
  const reading = scope.direction === 'read';
  const tags = tagsOf(items, scope);
  const tag = spelling.described(spelling.values(tags), item.tagMember?.annotations.description);
  const plan: CasePlan = planOf(caseConverter.object, scope);
  if (plan.isWhole) return [objectSchema(plan, scope)];

  const inline = options.encoding === 'internal';
  const holdsTag = inline && converters.length === 0;
  const needsTag = item !== (reading ? impliedCaseOf(union, unionScope) : union.tagless);
  const fields =
    scope.converted(converters, registry.settings.coerce) ??
    objectSchema(plan, scope, holdsTag ? tag : undefined, needsTag);
  const fieldless =
    converters.length === 0 &&
    !extensionOf(plan) &&
    !restOf(plan) &&
    !migrationOf(plan.contract) &&
    (plan.form === 'positional' ? fieldsOf(plan.contract) : plan.contract.members).length === (item.tagMember ? 1 : 0);
  const bare = fieldless && (reading || item !== union.tagless) && options.unwrapFieldless && tags.length > 0;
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
      ? object([[options.tag, tag]], item === union.tagless ? [] : [options.tag])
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

export function unionSchema(
  union: UnionContract,
  unionScope: UnionScope,
  scope: Scope,
  outer: readonly OuterTag[] = [],
): JsonSchema {
  const { fallback, options } = union;
  const hasFallback = fallback !== undefined && unionScope.cases.includes(fallback);
  const keeps = hasFallback && keepsTag(union, scope.registry);
  const cases = unionScope.cases.filter((item) => !keeps || item !== fallback);
  const described = groupsOf(cases).flatMap((items): CaseSchema[] => {
    const item = items[0]!;
    if (item.nested) {
      const isRequired = scope.direction === 'write' || item !== unionScope.declared;
      const tags = [...outer, { key: options.tag, items, isRequired }];
      return [
        { schema: unionSchema(item.nested.union, nestedScope(item, unionScope), scope, tags), reader: undefined },
      ];
    }
    const converter = new CaseConverter(item, union, scope.registry, encodingOf(options), unionScope.applied);
    const plan = planOf(converter.object, scope);
    return caseForms(converter, items, union, unionScope, scope).map((form) => ({
      schema: withOuterTags(form, outer, scope, plan),
      reader:
        options.encoding === 'untagged' && form.type === 'object' && converter.converters.length === 0
          ? plan
          : undefined,
    }));
  });
  const forms = byShapeSchemas(described, false, scope);
  const isOpen = keeps || (hasFallback && scope.direction === 'read');
  if (isOpen)
    forms.push(
      ...unknownForms(
        union,
        cases.flatMap((item) => item.tags),
        scope,
      ).map((form) => withOuterTags(form, outer, scope)),
    );
  // Forms that differ in the value of a named tag exclude one another, which code generators can use.
  const isExclusive =
    !isOpen &&
    !impliedCaseOf(union, unionScope) &&
    (options.encoding === 'adjacent' || (options.encoding !== 'untagged' && options.fields === 'named'));
  return anyOf(forms, isExclusive ? 'oneOf' : 'anyOf');
}

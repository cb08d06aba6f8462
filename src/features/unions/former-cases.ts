// The first release wrote only one tag for a case of a nested `@JsonUnion`: the outer or the inner. That is still read.
import { findKey } from '../../converters/objects/match-keys';
import { isObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { lazy } from '../../runtime/converter';
import { hasInputKey } from '../../runtime/input';
import type { CaseConverter } from './case-converter';
import { type UnionScope, isAllowedBy } from './cases';
import { type UnionCase, type UnionContract, listCases, tagIdentity, toCases } from './contract';

/** Gives the case of JSON that has only one of its tags. `current` is the case that the tag stands for today. */
export type FormerFinder = (
  json: unknown,
  tag: unknown,
  current: CaseConverter | undefined,
  call: Call,
) => CaseConverter | undefined;

/** The cases of nested unions, under the single tag that each had. */
function formerCasesOf({ origin, cases, options }: UnionContract): UnionCase[] {
  return (cases.some(({ nested }) => nested) ? listCases(origin, [], () => false) : [])
    .filter((type) => typeof type === 'function' && !cases.some((item) => item.type === type && !item.nested))
    .flatMap((type) => toCases(type, options, false));
}

export function formerFinder(
  union: UnionContract,
  { within }: UnionScope,
  cases: readonly CaseConverter[],
  converterOf: (item: UnionCase) => CaseConverter,
): FormerFinder | undefined {
  const { options } = union;
  const former = formerCasesOf(union);
  if (former.length === 0) return undefined;
  const converters = lazy(() => former.filter((item) => isAllowedBy(item, within)).map(converterOf));
  return (json, tag, current, call) => {
    if (!isObject(json)) return undefined;
    const hasInnerTag = ({ item }: CaseConverter): boolean =>
      !!item.nested && hasInputKey(json, findKey(json, item.nested.union.options.tag, call), call);
    if (tag === undefined) {
      const [only, second] = cases.filter(hasInnerTag);
      return second ? undefined : only;
    }
    if (current && (!current.item.nested || hasInnerTag(current))) return undefined;
    return converters().find(({ item }) =>
      item.tags.some((own) => tagIdentity(own, options) === tagIdentity(tag, options)),
    );
  };
}

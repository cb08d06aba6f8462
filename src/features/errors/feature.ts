// A subclass of `Error` is read and written by its members, as any class is.
import { BEHAVIOUR, type Candidate } from '../../contracts/discover';
import { platformBase } from '../../contracts/platform';
import type { Feature } from '../../converters/feature';
import type { Access } from '../../metadata/annotations';
import { lineage } from '../../metadata/identity';
import type { Class } from '../../types/model';

/** An error's own properties are not enumerable, and must stay so when read. */
function errorAccess(property: string): Access {
  return {
    get: (error) => (error as Record<string, unknown>)[property],
    set: (error, value) => Object.defineProperty(error, property, { value, writable: true, configurable: true }),
  };
}

const ERROR_FIELDS = ['name', 'message', 'cause'];

const MORE_FIELDS = new Map([
  ['AggregateError', ['errors']],
  ['SuppressedError', ['error', 'suppressed']],
]);

/** A `DOMException` has only getters, which own properties then cover. Its `code` follows from its name. */
function domField(found: Candidate, base: Class): Candidate {
  const own = errorAccess(found.property);
  const set: Access['set'] = (error, value) => {
    own.set!(error, value);
    if (found.property === 'name')
      errorAccess('code').set!(error, (Reflect.construct(base, ['', value]) as { code: number }).code);
  };
  return { ...found, canSet: true, annotations: { included: true, access: { ...own, set }, ...found.annotations } };
}

function errorField(property: string, found: Candidate | undefined): Candidate {
  if (found?.accessor) return { ...found, annotations: { included: true, ...found.annotations } };
  const annotations = { included: true, access: errorAccess(property), ...found?.annotations };
  return { holdsFunction: false, ...found, property, annotations, accessor: false, canGet: true, canSet: true };
}

export const errors: Feature = {
  candidates(candidates, { type }) {
    if (platformBase(type)?.name !== 'Error') return candidates;
    const find = (name: string): Candidate | undefined => candidates.find(({ property }) => property === name);
    const more = lineage(type).flatMap(({ name }) => MORE_FIELDS.get(name) ?? []);
    const dom = lineage(type).find(({ name }) => name === 'DOMException');
    const fields = [...ERROR_FIELDS, ...more].map((property) => {
      const found = find(property);
      return dom && found?.accessor && !found.canSet ? domField(found, dom) : errorField(property, found);
    });
    const stack = find('stack') ?? { ...errorField('stack', undefined), annotations: {} };
    const others = [...(find('stack') ? [] : [stack]), ...candidates].flatMap((candidate) => {
      if (candidate === stack) return { ...stack, annotations: { ...BEHAVIOUR, ...stack.annotations } };
      const field = fields.find(({ property }) => property === candidate.property);
      return !field ? candidate : field.accessor ? field : [];
    });
    return [...fields.filter(({ accessor }) => !accessor), ...others];
  },
};

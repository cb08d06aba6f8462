// `references: 'ignore'` writes `null` where a cycle closes. An optional member that refuses `null` is left out instead.
import { unwrap } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { ABSENT, readUnderKey } from '../../converters/objects/member-reader';
import { FAIL } from '../../runtime/call';
import { type TypeConverter, unwrapped } from '../../runtime/converter';
import { isKind } from '../../types/kinds';
import type { Type } from '../../types/model';

function takesNull(type: Type): boolean {
  const { wrappers, core } = unwrap(type);
  if (wrappers.some(({ kind }) => kind !== 'optional') || isKind(core, 'any', 'raw')) return true;
  return core.kind === 'oneOf' ? core.cases.some(takesNull) : core.kind === 'literal' && core.values.includes(null);
}

/** Stored JSON has `null` for such a member, too. */
function skippingNull(inner: TypeConverter): TypeConverter {
  return {
    passing: inner.passing,
    write: inner.write,
    read(json, ...rest) {
      const value = inner.read(json, ...rest);
      return json === null && value === FAIL ? ABSENT : value;
    },
  };
}

export const cutCycles: Feature = {
  slot(slot, { form }, own) {
    const { member, route } = slot;
    const mayBeLeftOut = form === 'named' && slot.optional && !member.required && !route?.write;
    if (!mayBeLeftOut || member.conversion.isInferred || !unwrapped(own).parts || takesNull(member.type)) return;
    const sent = route?.sent ?? readUnderKey;
    slot.route = {
      ...route,
      sent: (self, reader, converter) => sent(self, reader, skippingNull(converter)),
      write({ converter }, value, _owner, call, depth) {
        const json = converter.write(value, call, depth + 1);
        return json === null && call.ancestors.includes(value) ? undefined : json;
      },
    };
  },
};

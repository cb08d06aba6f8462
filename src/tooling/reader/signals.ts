import { named } from './annotations';
import { classOption, hasConverter, hasOwnAnnotations, instanceTypeOf } from './classes';
import type { Compiler } from './compiler';
import { type DeclaredClass, placeOf } from './declared-class';
import { propertiesOf, typeIn } from './members';
import { type Problem, problemAt } from './result';

/** A signal is a function, and so no member. One that can be written mostly holds data, so the user must decide. */
export function unmarkedSignals(context: Compiler, owner: DeclaredClass): Problem[] {
  if (classOption(context, owner.node, 'members') || hasConverter(context, owner.node)) return [];
  const holder = instanceTypeOf(context, owner.node);
  return propertiesOf(context, owner.node).flatMap((property) => {
    const isOwn = property.owner === owner.node || !hasOwnAnnotations(context, property.owner);
    if (!isOwn || named(property.annotations, 'JsonSignal', 'JsonIgnore', 'JsonConverter')) return [];
    const type = context.checker.getNonNullableType(typeIn(context, holder, property));
    const isWritable = type.getCallSignatures().length > 0 && type.getProperty('set') && type.getProperty('asReadonly');
    if (!isWritable || property.key.startsWith('#')) return [];
    const remedy = 'Add @JsonSignal() from jsonwright/angular to read and write it, or @JsonIgnore().';
    const place = property.owner === owner.node ? property.node.name : placeOf(owner);
    return [problemAt(place, `${owner.name}.${property.key}: it is a writable signal, and so is left out. ${remedy}`)];
  });
}

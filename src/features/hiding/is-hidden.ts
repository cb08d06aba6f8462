// The one rule for what an instance hides, wherever its values are taken out of it without its class.
import { isSelected, orUndefined, writeCondition } from '../../contracts/class-members';
import { type JsonObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsUnder, isNeverWritten } from '../../metadata/read';
import type { Call } from '../../runtime/call';

/** Whether writing `instance` under the call's options would leave this property out because of who may see it. */
export function isHidden(instance: object, property: string, call: Pick<Call, 'settings'>): boolean {
  if (isPlainObject(instance)) return false;
  const { settings } = call;
  const annotations = annotationsUnder(classOf(instance), settings).members.get(property) ?? {};
  if (isNeverWritten(instance, property, settings) || !isSelected(annotations, settings)) return true;
  const writeIf = writeCondition(annotations.ignore ?? []);
  // A condition that throws has not allowed it.
  return !!writeIf && !orUndefined(() => writeIf((instance as JsonObject)[property], instance, settings.context));
}

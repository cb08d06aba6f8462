// The one way to copy a caller's value. A copy has no class, so it must not show what the class hid.
import { copyJson } from '../../json/copy';
import { inheritedKeys, isForeignObject } from '../../json/foreign';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Call, CopyUse } from '../../runtime/call';
import { carryAside, putAside } from '../hiding/aside';
import { isHidden } from '../hiding/is-hidden';
import { migrationOf } from '../migrations/annotations';
import { noteCopy } from '../references/copies';

/** The type decides about these, as it does without a copy. */
function isLeftToType(value: unknown): boolean {
  if (ArrayBuffer.isView(value) || typeof value === 'function' || typeof value === 'symbol') return true;
  return isObject(value) && typeof value.toJSON !== 'function' && !isForeignObject(value);
}

function settle(copy: JsonObject, instance: object, call: Call, depth: number, use: CopyUse): void {
  for (const [key, value] of Object.entries(copy)) {
    if (!isHidden(instance, key, call)) continue;
    if (use === 'kept') delete copy[key];
    else putAside(copy, key, () => value);
  }
  if (use !== 'read') return;
  for (const key of inheritedKeys(instance).filter((getter) => !Object.hasOwn(copy, getter))) {
    putAside(copy, key, () => {
      const value = (instance as JsonObject)[key];
      return value === undefined ? value : copyInput(value, call, depth, use);
    });
  }
  const migration = migrationOf({ annotations: annotationsOf(classOf(instance)) });
  if (migration && !Object.hasOwn(copy, migration.key)) putAside(copy, migration.key, () => migration.current);
}

/** Throws what a getter or a `toJSON` throws. */
export function copyInput(json: unknown, call: Call, depth: number, use: CopyUse): unknown {
  return copyJson(json, call.maxDepth, depth, {
    passes: (value) => use === 'read' && isLeftToType(value),
    watch(original, copy, given) {
      noteCopy(original, copy, call);
      for (const source of new Set([original, given])) {
        if (!isPlainObject(source)) settle(copy, source, call, depth, use);
        else if (use !== 'kept') carryAside(source, copy);
      }
    },
  });
}

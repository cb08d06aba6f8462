import type { AnyDescriptor } from '../../contracts/descriptors';
import type { JsonObject } from '../../json/value';

/** One container under one type. */
export interface Entry {
  readonly descriptor: AnyDescriptor;
  /** Writing: its `$id`. */
  readonly id: string;
  /** Reading: its value, from the moment that exists. */
  value?: unknown;
  /** Writing: the JSON that carries its `$id`. */
  json?: JsonObject;
  /** Writing: a `$ref` points at it. */
  isUsed?: boolean;
  /** Made while trying a case that may yet lose. */
  readonly tentative: boolean;
}

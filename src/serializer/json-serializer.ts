import type { JsonOptions } from '../types/model';
import { standard } from './main-edition';
import { SerializerBase } from './serializer-base';

/**
 * An immutable set of options, with every top-level call as a method. A call's own options go over these.
 * @example
 * const json = new JsonSerializer({ naming: 'snake_case' });
 * json.deserialize(text, User);
 */
export class JsonSerializer extends SerializerBase {
  constructor(options?: JsonOptions) {
    super(standard, options);
  }

  /** A serializer with `options` over this one's. */
  with(options: JsonOptions): JsonSerializer {
    return this.handOn(new JsonSerializer(), options);
  }
}

import type { JsonOptions } from '../types/model';
import { lean } from './core-edition';
import { SerializerBase } from './serializer-base';

/** The `JsonSerializer` of `jsonwright/core`. */
export class JsonSerializer extends SerializerBase {
  constructor(options?: JsonOptions) {
    super(lean, options);
  }

  /** A serializer with `options` over this one's. */
  with(options: JsonOptions): JsonSerializer {
    return this.handOn(new JsonSerializer(), options);
  }
}

// class-transformer's own walk. Each value passes through `transform`, so a subclass can take over a part of the work.
import { type ClassTransformOptions, type TransformationType, plainToInstance } from 'class-transformer';
// @ts-expect-error -- The package has no declarations beside this file.
import { TransformOperationExecutor } from 'class-transformer/cjs/TransformOperationExecutor.js';
// @ts-expect-error -- Nor beside this one.
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import { setupError } from '../../../errors/json-error';
import { refuseOtherBuild, seesDecorators } from '../../class-transformer/storage';

/** What `transform` is given after the value and its type: the kind of list, whether it is a map, and the depth. */
export type Rest = [arrayType?: unknown, isMap?: boolean, level?: number];

interface Walk {
  readonly options: ClassTransformOptions;
  readonly recursionStack: Set<unknown>;
  /** `type` is a class, or for a list with a discriminator, all that its `@Type` recorded. */
  transform(source: unknown, value: unknown, type: unknown, ...rest: Rest): unknown;
  /** Runs a property's `@Transform`s: after `transform` when reading, and before it when writing. */
  applyCustomTransformations(value: unknown, owner: unknown, key: string, holder: object, type: unknown): unknown;
}

export class Executor extends (TransformOperationExecutor as new (type: TransformationType, options: object) => Walk) {
  constructor(type: TransformationType, options: ClassTransformOptions | undefined) {
    super(type, { ...(defaultOptions as object), ...options });
  }
}

/** Whether Nest would use the package whose decorators this walk sees. */
export function isOurTransformer(transformerPackage: { readonly plainToInstance?: unknown } | undefined): boolean {
  return seesDecorators() && (!transformerPackage || transformerPackage.plainToInstance === plainToInstance);
}

export function refuseOtherTransformer(): never {
  refuseOtherBuild();
  throw setupError(
    "A class with jsonwright's annotations cannot go through another transformerPackage. Use class-transformer itself.",
  );
}

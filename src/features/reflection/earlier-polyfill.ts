// This runs before reflect-metadata loads, and so has a chunk of its own in the build.

/** `Reflect` as it was, if it had a smaller polyfill that reflect-metadata cannot work on top of. */
export const earlierReflect: PropertyDescriptorMap | undefined =
  'getMetadata' in Reflect && !('getOwnMetadataKeys' in (Reflect as object))
    ? Object.getOwnPropertyDescriptors(Reflect)
    : undefined;

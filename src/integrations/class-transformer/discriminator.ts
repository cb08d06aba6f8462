// The converter for a `@Type` with a discriminator.
import type { DiscriminatorDescriptor } from 'class-transformer';
import * as t from '../../t';
import { type JsonObject, getOwn, isPlainObject, setOwn } from '../../json/value';
import { classOf, lineage } from '../../metadata/identity';
import type { AnyConverter, Class, Type } from '../../types/model';

const OBJECT = t.record(t.any());

export function discriminated(
  { property, subTypes }: DiscriminatorDescriptor,
  keepsTag: boolean,
  itemOf: (named: Class) => Type,
): AnyConverter {
  type SubType = (typeof subTypes)[number];
  const tags = t.literal(...(subTypes.map(({ name }) => name) as [string]));
  const byTag = (tag: unknown): SubType | undefined => subTypes.find(({ name }) => name === tag);
  const byClass = (instance: object): SubType | undefined =>
    lineage(classOf(instance)).flatMap((owner) => subTypes.filter(({ value }) => value === owner))[0];
  return {
    read(json, ctx): unknown {
      const { [property]: sent = null, ...fields } = isPlainObject(json) ? json : ctx.read(json, OBJECT);
      const { name, value: type } = byTag(ctx.read(sent, tags, property))!;
      const contract = ctx.resolver.resolve(type);
      const isMember = contract.kind === 'object' && contract.members.some((member) => member.name === property);
      const instance = ctx.read(keepsTag && isMember ? json : fields, itemOf(type)) as JsonObject;
      if (keepsTag && !isMember) setOwn(instance, property, name);
      return instance;
    },
    write(value, ctx): unknown {
      const subType = isPlainObject(value) ? byTag(getOwn(value, property)) : byClass(Object(value) as object);
      if (!subType) throw new Error("the value is none of the subTypes of its @Type's discriminator.");
      return { ...(ctx.write(value, subType.value) as JsonObject), [property]: subType.name };
    },
  };
}

// Copies what class-validator and Swagger know of a class to one that is derived from it.
import { lineage } from '../../metadata/identity';
import type { Class } from '../../types/model';
import { CONDITION, rulesOf, validatorStorage } from '../class-validator/rules';

export interface Carrying {
  readonly keeps: (property: string) => boolean;
  /** In a partial: whether a value counts as not sent. */
  readonly isAbsent?: (value: unknown) => boolean;
}

const SWAGGER_KEYS = 'swagger/apiModelPropertiesArray';
const SWAGGER_PROPERTY = 'swagger/apiModelProperties';
/** The static method that Swagger's compiler plug-in adds. */
const SWAGGER_FACTORY = '_OPENAPI_METADATA_FACTORY';

type SwaggerFactory = () => Record<string, object>;

export function swaggerProperties(type: Class): string[] {
  return ((Reflect.getMetadata(SWAGGER_KEYS, type.prototype as object) ?? []) as string[]).map((key) => key.slice(1));
}

function ownFactory(type: Class): SwaggerFactory | undefined {
  return Object.getOwnPropertyDescriptor(type, SWAGGER_FACTORY)?.value as SwaggerFactory | undefined;
}

function copy(key: string, source: Class, target: Class, property: string, change?: object): void {
  const value = Reflect.getMetadata(key, source.prototype as object, property) as object | undefined;
  if (value)
    Reflect.defineMetadata(key, change ? { ...value, ...change } : value, target.prototype as object, property);
}

function carryRules(source: Class, target: Class, { keeps, isAbsent }: Carrying): void {
  const rules = rulesOf(source).filter(({ propertyName }) => keeps(propertyName));
  for (const rule of rules) validatorStorage()!.addValidationMetadata({ ...rule, target });
  for (const propertyName of new Set(rules.map((rule) => rule.propertyName))) {
    copy('design:type', source, target, propertyName);
    if (!isAbsent) continue;
    const constraints = [(owner: Record<string, unknown>): boolean => !isAbsent(owner[propertyName])];
    validatorStorage()!.addValidationMetadata({ type: CONDITION, target, propertyName, constraints, always: true });
  }
}

function carrySwagger(source: Class, target: Class, { keeps, isAbsent }: Carrying): void {
  const change = isAbsent ? { required: false } : {};
  const properties = swaggerProperties(source).filter(keeps);
  for (const property of properties) {
    copy('design:type', source, target, property);
    copy(SWAGGER_PROPERTY, source, target, property, change);
  }
  const keys = [...new Set([...swaggerProperties(target), ...properties])].map((property) => `:${property}`);
  Reflect.defineMetadata(SWAGGER_KEYS, keys, target.prototype as object);

  const earlier = ownFactory(target);
  const factory: SwaggerFactory = () => {
    const entries = lineage(source)
      .reverse()
      .flatMap((owner) => Object.entries(ownFactory(owner)?.call(owner) ?? {}))
      .filter(([property]) => keeps(property))
      .map(([property, facts]) => [property, { ...facts, ...change }] as const);
    return { ...earlier?.(), ...Object.fromEntries(entries) };
  };
  Object.defineProperty(target, SWAGGER_FACTORY, { value: factory, configurable: true, writable: true });
}

export function carryMetadata(source: Class, target: Class, carrying: Carrying): void {
  carryRules(source, target, carrying);
  carrySwagger(source, target, carrying);
}

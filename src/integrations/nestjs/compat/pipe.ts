import * as nest from '@nestjs/common';
import { leaveWord } from '../../../compiled/parameters';
import { descriptorOf } from '../../../contracts/descriptors';
import { type JsonOptions, type Type, tryFromPlain } from '../../../index';
import type { ObjectContract } from '../../../contracts/object-contract';
import { addHabits } from '../../../forms/habits';
import { tryFromForm } from '../../../forms/index';
import { isObject, isPlainObject } from '../../../json/value';
import { standard } from '../../../serializer/main-edition';
import type { Class, Modifier } from '../../../types/model';
import { bridgedAnnotations } from '../../class-transformer/annotations';
import { propertiesWithRules } from '../../class-validator/rules';
import { requestModifier } from '../foreign-fields';
import { handOn } from '../pipe';
import { isContainer, isForm } from '../read-parameter';
import { vetTransformed } from '../transformed';
import { whitelistModifier } from '../whitelist';
import { isPorted, mayHoldPorted, typeHoldsPorted } from './classes';
import { isOurTransformer, refuseOtherTransformer } from './executor';
import { jsonOptionsOf } from './options';
import { RequestReader, requestBridge } from './request-reader';
import { toPlainAroundPorted } from './response-writer';
import { brokenRules, errorsOf } from './rules';

/** The options of Nest's `ValidationPipe`, and one more. */
export interface ValidationPipeOptions extends nest.ValidationPipeOptions {
  /** For the classes that are ported, such as `converters`. */
  readonly jsonOptions?: JsonOptions;
}

type ValidatorOptions = nest.ValidationPipeOptions;

/** Only later releases of Nest have these. */
interface LaterSteps {
  closeArrayGaps?(value: unknown): void;
  findNestedBinaryValues?(value: unknown): nest.ValidationError[];
}

/** A rule must see that a query lacks a key. */
const inventingNothing: Modifier = (contract) => {
  const { type, members } = contract as ObjectContract;
  const listed = propertiesWithRules(type);
  for (const member of members)
    if (listed.has(member.property)) addHabits(member, { staysUnsent: true, emptyIsUnsent: true });
};

/** As in Nest, this holds for classes. An interface still drops the keys that it does not declare. */
const refusingOtherKeys: Modifier = (contract) => void Object.assign(contract, { unknownKeys: 'error' });

/** The input as it came, with an instance in the place of each ported class. */
function withInstances(input: unknown, instances: ReadonlyMap<unknown, unknown>): unknown {
  if (instances.has(input)) return instances.get(input);
  if (Array.isArray(input)) return input.map((item) => withInstances(item, instances));
  if (!isPlainObject(input)) return input;
  return Object.fromEntries(Object.entries(input).map(([key, part]) => [key, withInstances(part, instances)]));
}

/**
 * Nest's own pipe, in which a class with jsonwright's annotations is read by jsonwright.
 * @example
 * app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
 */
export class ValidationPipe extends nest.ValidationPipe {
  readonly #json: JsonOptions;
  readonly #transformerPackage: ValidatorOptions['transformerPackage'];

  constructor(options?: ValidationPipeOptions) {
    const { jsonOptions = {}, ...own } = options ?? {};
    super(own);
    // A wrong option is refused here, and not at the first request.
    standard.with(jsonOptions);
    this.#json = jsonOptions;
    this.#transformerPackage = own.transformerPackage;
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- As in Nest, whose subclasses rely on it.
  override async transform(value: any, parameter: nest.ArgumentMetadata): Promise<any> {
    const type = (this.expectedType ?? parameter.metatype) as Class | undefined;
    if (!type || !this.toValidate({ ...parameter, metatype: type as nest.Type })) {
      const result: unknown = await super.transform(value, parameter);
      if (parameter.type !== 'custom') this.#leaveWord(result, parameter);
      return result;
    }
    const isOurs = isOurTransformer(this.#transformerPackage);
    // An id in place of an object is for another pipe to look up, as in @Param('id', UserByIdPipe) user: User.
    const mayBeId = parameter.type === 'param' && !isContainer(value) && this.#isRecord(type);
    const isNested = (): boolean =>
      isOurs &&
      isObject(value ?? {}) &&
      !ArrayBuffer.isView(value) &&
      (mayHoldPorted(type) || !!this.transformOptions?.targetMaps);
    if (isPorted(type) ? mayBeId : !isNested()) return super.transform(value, parameter) as Promise<unknown>;
    if (!isOurs) refuseOtherTransformer();
    return this.#read(value, type, parameter, isPorted(type));
  }

  #isRecord(type: Class): boolean {
    return standard.with(this.#json).registry.resolver.isRecord(descriptorOf(type));
  }

  /** A later pipe may know the type of a list, an interface or a union. */
  #leaveWord(value: unknown, parameter: nest.ArgumentMetadata): void {
    const { whitelist } = this.validatorOptions;
    const validate = async (instance: object): Promise<nest.ValidationError[]> => {
      // Nest 12 loads class-validator in its own method.
      await this.#answer(parameter, instance, () => []);
      return this.validate(instance, { ...this.validatorOptions, whitelist: false });
    };
    handOn(value, { validate, whitelist, bridge: bridgedAnnotations, errorHttpStatusCode: this.errorHttpStatusCode });
    leaveWord(value, parameter, (sent, type) => {
      const isAbsent = sent === undefined && parameter.data !== undefined;
      return !isAbsent && typeHoldsPorted(type as Type) ? this.#read(sent, type as Type, parameter, true) : sent;
    });
  }

  #optionsOfOurs(): JsonOptions {
    const { whitelist, forbidNonWhitelisted } = this.validatorOptions;
    const json: JsonOptions = {
      ...(this.transformOptions?.enableImplicitConversion && { coerce: true }),
      ...this.#json,
    };
    return jsonOptionsOf(this.transformOptions, json, requestBridge, (options) => [
      requestModifier(options),
      inventingNothing,
      ...(whitelist && forbidNonWhitelisted ? [refusingOtherKeys] : []),
      ...(whitelist ? [whitelistModifier(this.validatorOptions)] : []),
    ]);
  }

  async #read(value: unknown, type: Type, parameter: nest.ArgumentMetadata, isWhole: boolean): Promise<unknown> {
    const isText = isForm(value, parameter);
    const options = { ...this.#optionsOfOurs(), ...(parameter.type === 'custom' && { coerce: true }) };
    const reader = new RequestReader(this.transformOptions, (json, as) =>
      isText ? tryFromForm(json, as, options) : tryFromPlain(json, as, options),
    );
    const input = value ?? (descriptorOf(type).kind === 'class' ? {} : value);
    (this as unknown as LaterSteps).closeArrayGaps?.(input);
    if (!isWhole) this.stripProtoKeys(input);
    const [entity, problems] = reader.run(input, type, isWhole);
    if (problems.length === 0 && entity !== input && this.validatorOptions.whitelist)
      problems.push(...vetTransformed(entity, options, isPorted));
    const showsValues = this.validatorOptions.validationError?.value !== false;
    await this.#answer(parameter, entity, (settings) =>
      problems.length > 0
        ? errorsOf(problems, input, parameter.data || parameter.type, showsValues)
        : brokenRules(entity, settings, (instance) => this.validate(instance, settings)),
    );
    if (this.isTransformEnabled) return entity;
    if (value === undefined || value === null) return value;
    if (isWhole) return entity;
    // Nest's sign that the rules may have taken keys away: it has an option beside its own default.
    return Object.keys(this.validatorOptions).length > 1
      ? toPlainAroundPorted(entity, this.transformOptions)
      : withInstances(value, reader.instances);
  }

  /**
   * Throws what Nest would throw for these errors. What it asks of class-validator, and what it does to the errors, differs
   * between its releases. So its own method runs here, on an empty value, and is given our errors in place of that value's.
   */
  async #answer(
    parameter: nest.ArgumentMetadata,
    entity: unknown,
    errors: (settings: ValidatorOptions) => Promise<nest.ValidationError[]> | nest.ValidationError[],
  ): Promise<void> {
    const view = Object.assign(Object.create(this) as object, {
      expectedType: undefined,
      isTransformEnabled: true,
      toValidate: () => true,
      exceptionFactory: (all: nest.ValidationError[]): unknown => this.exceptionFactory(all),
      findNestedBinaryValues: () => (this as unknown as LaterSteps).findNestedBinaryValues!(entity),
      validate: (_empty: object, settings: ValidatorOptions) => errors(settings),
    });
    await super.transform.call(view, {}, { ...parameter, metatype: Empty });
  }
}

class Empty {}

// Nest's injector would otherwise look for a provider of the options.
nest.Optional()(ValidationPipe, undefined, 0);

import * as nest from '@nestjs/common';
import { type JsonOptions, toPlain } from '../../../index';
import { standard } from '../../../serializer/main-edition';
import { toGraphQl } from '../graphql';
import { handleWithin } from '../route';
import { isPorted, portedInstancesIn } from './classes';
import { isOurTransformer, refuseOtherTransformer } from './executor';
import { ResponseWriter } from './response-writer';

/** The options of Nest's `ClassSerializerInterceptor`, and one more. */
export interface ClassSerializerInterceptorOptions extends nest.ClassSerializerInterceptorOptions {
  /** For the classes that are ported, such as `converters`. */
  readonly jsonOptions?: JsonOptions;
}

const IS_GRAPHQL = Symbol('GraphQL');

type ContextOptions = nest.ClassSerializerContextOptions & { readonly [IS_GRAPHQL]?: boolean };

/**
 * Nest's own interceptor, in which a class with jsonwright's annotations is written by jsonwright.
 * @example
 * app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
 */
export class ClassSerializerInterceptor extends nest.ClassSerializerInterceptor {
  readonly #json: JsonOptions;

  constructor(reflector: unknown, options?: ClassSerializerInterceptorOptions) {
    const { jsonOptions = {}, ...own } = options ?? {};
    super(reflector, own);
    // A wrong option is refused here, and not at the first response.
    standard.with(jsonOptions);
    this.#json = jsonOptions;
  }

  /** It also lets the pipe know how the request's body was sent. */
  override intercept(
    call: nest.ExecutionContext,
    next: nest.CallHandler,
  ): ReturnType<nest.ClassSerializerInterceptor['intercept']> {
    return super.intercept(call, { handle: () => handleWithin(call, next) });
  }

  override transformToPlain(result: unknown, options: ContextOptions): nest.PlainLiteralObject {
    if (result && isOurTransformer(this.defaultOptions.transformerPackage)) {
      const writer = new ResponseWriter(options, this.#json, options[IS_GRAPHQL] ? toGraphQl : toPlain);
      return writer.write(result, options.type) as nest.PlainLiteralObject;
    }
    if (result && (isPorted(options.type) || portedInstancesIn(result).length > 0)) refuseOtherTransformer();
    return super.transformToPlain(result, options);
  }

  protected override getContextOptions(call: nest.ExecutionContext): ContextOptions | undefined {
    const options = super.getContextOptions(call);
    return call.getType?.<string>() === 'graphql' ? { ...options, [IS_GRAPHQL]: true } : options;
  }
}

// Nest's injector would otherwise look for a provider of the options.
nest.Optional()(ClassSerializerInterceptor, undefined, 1);

// For classes that are not ported, the compatible pair and Nest's own give the same outcome.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as nest from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import fc from 'fast-check';
import * as jsonwright from 'jsonwright';
import * as compat from 'jsonwright/nestjs/compat';
import { firstValueFrom, of } from 'rxjs';
import ts from 'typescript';
import { type Dto, Dtos, IMPORTS, goodRequest, outcomeOf } from './random-dtos.js';

const PACKAGES: Record<string, unknown> = {
  'class-transformer': transformer,
  'class-validator': validator,
  jsonwright,
};

/** It holds a ported class that no request sends, so the pipe cannot simply hand the request to Nest. */
const holderOf = (name: string) => `
class Ported { @JsonType(Number) id = 0; }
export class Holder extends ${name} { @IsOptional() @Type(() => Ported) ported?: Ported; }`;

function load({ name, source }: Dto, target: ts.ScriptTarget) {
  const compilerOptions = {
    target,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const text = IMPORTS + source.replaceAll('@Ours', '') + holderOf(name);
  const exported: Record<string, any> = {};
  new Function('exports', 'require', ts.transpileModule(text, { compilerOptions }).outputText)(
    exported,
    (specifier: string) => PACKAGES[specifier],
  );
  return exported;
}

const some = <T extends Record<string, unknown[]>>(choices: T): fc.Arbitrary<any> =>
  fc.record(Object.fromEntries(Object.entries(choices).map(([key, values]) => [key, fc.constantFrom(...values)])), {
    requiredKeys: [],
    noNullPrototype: true,
  });

const TRANSFORM_OPTIONS = some({
  enableImplicitConversion: [true],
  excludeExtraneousValues: [true, false],
  strategy: ['exposeAll', 'exposeAll', 'excludeAll'],
  exposeDefaultValues: [true],
  exposeUnsetFields: [false],
  enableCircularCheck: [true],
  excludePrefixes: [['_']],
  groups: [['admin']],
  version: [1, 2],
});

const PIPE_OPTIONS = some({
  whitelist: [true],
  forbidNonWhitelisted: [true],
  transform: [true, true, false],
  skipMissingProperties: [true, false],
  stopAtFirstError: [true],
  forbidUnknownValues: [true, false],
  disableErrorMessages: [true, false, false],
  errorHttpStatusCode: [422],
  groups: [['create'], undefined, undefined],
  validationError: [{ target: true }, { value: false }],
  exceptionFactory: [(errors: nest.ValidationError[]) => new nest.BadRequestException(errors)],
});

function requestsFor(dto: Dto): fc.Arbitrary<unknown> {
  const keys = fc.constantFrom('extra', 'constructor', ...dto.fields.map(({ key }) => key));
  const wrong = fc.constantFrom(undefined, null, 'x', '', '7', 0, true, [], {}, [{}], { kind: 'other' });
  const spoilt = fc.tuple(goodRequest(dto), keys, wrong).map(([good, key, value]) => ({ ...good, [key]: value }));
  return fc.oneof(goodRequest(dto), goodRequest(dto), spoilt, spoilt, wrong);
}

async function respond(Interceptor: typeof nest.ClassSerializerInterceptor, result: unknown, options: object) {
  const handler = () => {};
  nest.SerializeOptions(options)(handler);
  const call: any = { getType: () => 'http', getHandler: () => handler, getClass: () => Object };
  return firstValueFrom(await new Interceptor(new Reflector()).intercept(call, { handle: () => of(result) }));
}

for (const target of ['ES2021', 'ES2023'] as const) {
  test(`drawn DTOs, options and requests, at ${target}`, async () => {
    const seen = { accepted: 0, refused: 0 };
    const property = fc.asyncProperty(fc.noShrink(fc.gen()), async (draw) => {
      const dtos = new Dtos(draw, true);
      const dto = dtos.dto(dtos.pick([0, 1, 2]));
      const classes = load(dto, ts.ScriptTarget[target]);
      const requests = requestsFor(dto);
      for (let round = 0; round < 12; round++) {
        const metatype = dtos.pick([classes[dto.name], classes.Holder]);
        const sent = draw(() => requests);
        const transformOptions = dtos.pick([undefined, draw(() => TRANSFORM_OPTIONS)]);
        const options = { ...draw(() => PIPE_OPTIONS), transformOptions };
        const parameter = { type: dtos.pick(['body', 'query'] as const), metatype };
        const about = `${dto.source}\n${metatype.name} ${JSON.stringify({ sent, options })}`;

        const [ours, theirs]: any[] = [
          await outcomeOf(() => new compat.ValidationPipe(options).transform(structuredClone(sent), parameter)),
          await outcomeOf(() => new nest.ValidationPipe(options).transform(structuredClone(sent), parameter)),
        ];
        assert.deepEqual(ours, theirs, about);
        seen[theirs.thrown ? 'refused' : 'accepted']++;

        const good = draw(() => goodRequest(dto));
        const instance = () => transformer.plainToInstance(metatype, structuredClone(good));
        const result = dtos.pick<() => unknown>([
          instance,
          () => [instance()],
          () => ({ data: instance() }),
          () => structuredClone(good),
        ]);
        const writing = { ...transformOptions, type: dtos.pick([undefined, metatype]) };
        assert.deepEqual(
          await outcomeOf(() => respond(compat.ClassSerializerInterceptor, result(), writing)),
          await outcomeOf(() => respond(nest.ClassSerializerInterceptor, result(), writing)),
          about,
        );
      }
    });
    await fc.assert(property, { seed: 20240110, numRuns: 120 });
    assert.ok(Math.min(seen.accepted, seen.refused) > 300, JSON.stringify(seen));
  });
}

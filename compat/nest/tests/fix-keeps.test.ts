// `check --fix` changes no written JSON, and no value of a good request.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import * as nest from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import fc from 'fast-check';
import { classTransformer } from 'jsonwright/class-transformer';
import { JsonInterceptor, JsonPipe } from 'jsonwright/nestjs';
import * as compat from 'jsonwright/nestjs/compat';
import { firstValueFrom, of } from 'rxjs';
import { Project } from './project.js';
import { type Dto, Dtos, IMPORTS, goodRequest } from './random-dtos.js';

const seed = 20240110;
nest.Logger.overrideLogger(false);

const PAIRS = {
  Nest: (whitelist: boolean) => [
    new nest.ValidationPipe({ whitelist, transform: true }),
    new nest.ClassSerializerInterceptor(new Reflector()),
  ],
  compatible: (whitelist: boolean) => [
    new compat.ValidationPipe({ whitelist, transform: true }),
    new compat.ClassSerializerInterceptor(new Reflector()),
  ],
  bridged: (whitelist: boolean) => [
    new JsonPipe({ ...classTransformer, validate, whitelist }),
    new JsonInterceptor(classTransformer),
  ],
};

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

async function attempt(call: () => Promise<unknown>): Promise<any> {
  try {
    return { json: asJson(await call()) };
  } catch (error: any) {
    return { thrown: error.getResponse?.() ?? error.message };
  }
}

/** What the handler is given, and what is sent of an instance under each of the options that hide members. */
async function outcomes(pair: keyof typeof PAIRS, whitelist: boolean, metatype: any, sent: object) {
  const [pipe, interceptor]: any[] = PAIRS[pair](whitelist);
  const all = [await attempt(() => pipe.transform(structuredClone(sent), { type: 'body', metatype }))];
  for (const options of [{}, { excludeExtraneousValues: true }, { groups: ['admin'] }]) {
    const handler = () => {};
    nest.SerializeOptions(options)(handler);
    const call = { getType: () => 'rpc', getHandler: () => handler, getClass: () => Object };
    const instance: any = plainToInstance(metatype, structuredClone(sent), {
      groups: ['admin'],
      exposeUnsetFields: false,
    });
    // An entity holds what no request may set.
    for (const [key, value] of Object.entries(sent)) if (value === 'secret') instance[key] = value;
    all.push(
      await attempt(async () => firstValueFrom(await interceptor.intercept(call, { handle: () => of(instance) }))),
    );
  }
  return all;
}

const drawn: Dto[] = fc.sample(fc.noShrink(fc.gen()), { seed, numRuns: 40 }).map((draw) => {
  const dtos = new Dtos(draw, false);
  return dtos.dto(dtos.pick([0, 1, 2]));
});

const filesWith = (decorator: string) =>
  Object.fromEntries(drawn.map(({ source }, i) => [`dto${i}.ts`, IMPORTS + source.replaceAll('@Ours', decorator)]));

for (const target of ['ES2021', 'ES2023']) {
  test(`drawn DTOs before and after --fix, at ${target}`, async () => {
    const original = new Project(`original-${target}`, filesWith(''), target).build('out');
    const loose = new Project(`loose-${target}`, filesWith('@JsonObject()'), target);
    const strict = new Project(`strict-${target}`, filesWith('@JsonSerializable()'), target);
    const [before, plugged] = [loose.build('before'), strict.build('plugged', true)];
    const findings = [...loose.check('--fix'), ...strict.check('--fix')];
    for (const finding of findings) assert.match(finding, /its @Type (has a discriminator|names Dto\d+, and)/);
    const [after, fixed] = [loose.build('after'), strict.build('fixed')];

    let compared = 0;
    for (const [index, dto] of drawn.entries()) {
      assert.match(loose.read(`dto${index}.ts`), /@JsonType\(/);
      for (const [round, sent] of fc.sample(goodRequest(dto), { seed, numRuns: 6 }).entries()) {
        const whitelist = round % 2 === 0;
        const run = async (pair: keyof typeof PAIRS, load: typeof original) =>
          outcomes(pair, whitelist, (await load(`dto${index}`))[dto.name], sent);
        const nests = await run('Nest', original);
        // A class with @Exclude() may leave out a field that has a rule. Then no request is good.
        if (nests[0].thrown) continue;
        compared++;
        const about = (ours: unknown, theirs: unknown) =>
          [
            strict.read(`dto${index}.ts`).replace(/^[^]*?Role.*/, ''),
            ...[{ whitelist, sent }, ours, theirs].map((each) => JSON.stringify(each)),
          ].join('\n');
        for (const [pair, load, expected] of [
          ['compatible', fixed, nests],
          ['compatible', plugged, nests],
          ['compatible', after, nests],
          ['bridged', fixed, nests],
        ] as const) {
          const ours = await run(pair, load);
          assert.ok(isDeepStrictEqual(ours, expected), `${pair} ${about(ours, expected)}`);
        }
        // Before --fix, nothing at run time tells of a field that the compiler erases.
        if (target === 'ES2021' && /^ {2}f\d+\?/m.test(dto.source)) continue;
        for (const pair of ['compatible', 'bridged'] as const) {
          const [now, then] = [await run(pair, after), await run(pair, before)];
          assert.ok(isDeepStrictEqual(now, then), `${pair} ${about(now, then)}`);
        }
      }
    }
    assert.ok(compared > 150, `Only ${compared} requests were good.`);
  });
}

test('what --fix cannot keep is left as a finding', () => {
  const source = `${IMPORTS}
export const options = { whitelist: true };
enum Level { Low, High }
@JsonSerializable() export class Photo { @IsString() id!: string; path!: string; }
@JsonSerializable() export class Profile {
  @IsEnum(Level) level!: Level;
  @IsOptional() photo?: Photo;
  @Transform(({ value }) => { if (value) return Promise.resolve('link'); return value; }) link!: string;
}`;
  const findings = new Project('findings', { 'dto.ts': source }).check('--fix');
  assert.equal(findings.length, 3);
  [
    /level: its enum is written as a number.*as: 'value'/,
    /photo: whitelist now .* drops path/,
    /link: its @Transform may give a promise/,
  ].forEach((pattern, index) => assert.match(findings[index], pattern));
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Body, Controller, Get, type INestApplication, Module, Post, Query, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  ApiOkResponse,
  ApiProperty,
  ApiSchema,
  DocumentBuilder,
  type OpenAPIObject,
  SwaggerModule,
} from '@nestjs/swagger';
import { JsonIgnore, JsonName, JsonSerializable } from 'jsonwright';
import { patchOpenApi } from 'jsonwright/nestjs';
import type { Json } from './client';

class Vault {
  @ApiProperty() code!: string;
}

@JsonSerializable()
class Member {
  @ApiProperty({ example: 'Ada', maxLength: 9 }) @JsonName('first_name') firstName!: string;
  @ApiProperty() @JsonIgnore('writing') secret!: string;
  @ApiProperty() @JsonIgnore() vault?: Vault;
  @ApiProperty() nickname!: string | null;
}

@JsonSerializable()
@ApiSchema({ name: 'Crew' })
class Team {
  @ApiProperty({ type: () => [Member] }) members!: Member[];
}

@JsonSerializable()
class Search {
  @ApiProperty({ description: 'A name' }) @JsonName('q') searchText!: string;
  @ApiProperty() @JsonIgnore() tenant?: string;
}

/** The transformer would annotate a subclass that it can see. */
function subclassOf(base: Type): Type {
  return class Guest extends base {};
}

class Plain {
  @ApiProperty() someText!: string;
}

/** The document of an app that reads and writes `type`, and has a query. */
async function documentOf(type: Type, version: string = '3.0.0'): Promise<[OpenAPIObject, INestApplication]> {
  @Controller()
  class Routes {
    @Post() @ApiOkResponse({ type }) echo(@Body() body: unknown): unknown {
      return body;
    }
    @Get() find(@Query() search: Search): string {
      return search.searchText;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Routes.prototype, 'echo');
  @Module({ controllers: [Routes] })
  class Root {}
  const app = await NestFactory.create(Root, { logger: false });
  return [SwaggerModule.createDocument(app, new DocumentBuilder().setOpenAPIVersion(version).build()), app];
}

function propertiesOf(document: OpenAPIObject, name: string): Json {
  return (document.components!.schemas![name] as { properties: Json }).properties;
}

test('annotated classes are found without options, and each direction gets its schema', async () => {
  const [original] = await documentOf(Team);
  const text = JSON.stringify(original);
  const document = patchOpenApi(original);
  assert.equal(JSON.stringify(original), text);
  assert.deepEqual(Object.keys(document.components!.schemas!).sort(), ['Crew', 'CrewInput', 'Member', 'MemberInput']);
  assert.deepEqual(propertiesOf(document, 'Member'), {
    first_name: { type: 'string', example: 'Ada', maxLength: 9 },
    nickname: { type: 'string', nullable: true },
  });
  assert.deepEqual(Object.keys(propertiesOf(document, 'MemberInput')), ['first_name', 'secret', 'nickname']);
  assert.match(JSON.stringify(document.paths['/'].post!.requestBody), /schemas\/CrewInput"/);
  assert.match(JSON.stringify(propertiesOf(document, 'CrewInput')), /schemas\/MemberInput"/);
  assert.deepEqual(document.paths['/'].get!.parameters, [
    { name: 'q', in: 'query', required: true, description: 'A name', schema: { type: 'string' } },
  ]);
});

test('OpenAPI 3.1 gets its own spelling of null', async () => {
  const document = patchOpenApi((await documentOf(Team, '3.1.0'))[0]);
  assert.deepEqual(propertiesOf(document, 'Member').nickname, { type: ['string', 'null'] });
  assert.doesNotMatch(JSON.stringify(document), /\$defs/);
});

test('a subclass without annotations is refused, until app or types leads to it', async () => {
  const Guest = subclassOf(Member);
  const [original, app] = await documentOf(Guest);
  assert.throws(() => patchOpenApi(original), /Guest was not found, and it may extend Member/);
  for (const options of [{ app }, { types: [Guest] }, { types: { Guest } }])
    assert.deepEqual(Object.keys(propertiesOf(patchOpenApi(original, options), 'Guest')), ['first_name', 'nickname']);
});

test('a class without annotations keeps its types, and follows the naming policy', async () => {
  const [original, app] = await documentOf(Plain);
  assert.deepEqual(propertiesOf(patchOpenApi(original), 'Plain'), { someText: { type: 'string' } });
  assert.throws(() => patchOpenApi(original, { naming: 'snake_case' }), /naming policy would change its keys/);
  assert.deepEqual(propertiesOf(patchOpenApi(original, { app, naming: 'snake_case' }), 'Plain'), {
    some_text: { type: 'string', nullable: true },
  });
});

import assert from 'node:assert/strict';
import type { AddressInfo, Server } from 'node:net';
import { describe, test } from 'node:test';
import { ApolloDriver } from '@nestjs/apollo';
import { Catch, type ArgumentsHost, Controller, UseFilters, UseInterceptors, UsePipes } from '@nestjs/common';
import { Args, Field, GraphQLModule, InputType, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { JsonIgnore, JsonType } from 'jsonwright';
import { JsonInterceptor, JsonPipe } from 'jsonwright/nestjs';
import { firstValueFrom } from 'rxjs';
// @ts-expect-error The package has no types of its own.
import { WebSocket } from 'ws';
import { serve, useBoth } from './app.js';

@ObjectType()
@InputType('VisitInput')
class Visit {
  @Field() @JsonType(Date) at!: Date;
  @Field({ nullable: true }) @JsonIgnore() note?: string;
}
const at = '2031-04-03T00:00:00.000Z';

describe('GraphQL', () => {
  @Resolver()
  class Visits {
    @Query(() => Visit) echo(@Args('visit') visit: Visit) {
      return Object.assign(visit, { note: 'secret' });
    }
    @Query(() => Date) day(@Args('at') day: Date) {
      return day;
    }
  }
  const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true });
  const { send } = serve({ imports: [graphql], providers: [Visits] });

  test('dates pass both ways, and an ignored member does not', async () => {
    const { body } = await send('/graphql', { query: `{ echo(visit: { at: "${at}" }) { at note } day(at: "${at}") }` });
    assert.deepEqual(body, { data: { echo: { at, note: null }, day: at } });
  });
});

describe('RPC', () => {
  @Controller()
  class Visits {
    @MessagePattern('echo') echo(@Payload() visit: Visit) {
      return visit;
    }
  }
  const host = '127.0.0.1';
  const client = serve({ controllers: [Visits] }, async (app) => {
    useBoth(app);
    app.connectMicroservice({ transport: Transport.TCP, options: { host, port: 0 } }, { inheritAppConfig: true });
    await app.startAllMicroservices();
  });

  test('a client gets the issues', async (context) => {
    const { port } = client.app.getMicroservices()[0].unwrap<Server>().address() as AddressInfo;
    const rpc = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
    context.after(() => rpc.close());
    assert.deepEqual(await firstValueFrom(rpc.send('echo', { at })), { at });
    const error = await firstValueFrom(rpc.send('echo', { at: 1 })).catch((thrown) => thrown);
    assert.deepEqual([error.status, error.issues[0].path], ['error', ['at']]);
  });
});

describe('WebSocket', () => {
  // With plain ws, NestJS 11 leaves it to the app to send an exception.
  @Catch(WsException)
  class Send {
    catch(exception: WsException, host: ArgumentsHost) {
      host.switchToWs().getClient().send(JSON.stringify(exception.getError()));
    }
  }
  @WebSocketGateway()
  @UseFilters(new Send())
  @UsePipes(new JsonPipe())
  @UseInterceptors(new JsonInterceptor())
  class Visits {
    @SubscribeMessage('echo') echo(@MessageBody() visit: Visit) {
      return visit;
    }
  }
  const client = serve({ providers: [Visits] }, (app) => app.useWebSocketAdapter(new WsAdapter(app)));

  test('a client gets the issues', { timeout: 20_000 }, async (context) => {
    const socket = new WebSocket(client.url.replace('http', 'ws'));
    context.after(() => socket.terminate());
    const next = (event: string) => new Promise((resolve) => socket.once(event, resolve));
    const ask = async (data: object) => {
      socket.send(JSON.stringify({ event: 'echo', data }));
      return JSON.parse(String(await next('message')));
    };
    await next('open');
    assert.deepEqual(await ask({ at }), { at });
    assert.deepEqual((await ask({ at: 1 })).issues[0].path, ['at']);
  });
});

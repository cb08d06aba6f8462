import assert from 'node:assert/strict';
import type { OpenAPIObject } from '@nestjs/swagger';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

export type Json = Record<string, unknown>;

export interface Answer {
  readonly status: number;
  readonly body: Json;
}

/** Calls the app, and holds every response, and every JSON request that succeeds, against the app's own document. */
export class Client {
  private readonly ajv = addFormats(new Ajv({ strict: false }));

  constructor(
    private readonly origin: string,
    readonly document: OpenAPIObject,
  ) {
    // Closed, so that a key which the document does not list fails too.
    const close = (_key: string, part: Json | null): unknown =>
      part?.type === 'object' && part.properties ? { additionalProperties: false, ...part } : part;
    this.ajv.addSchema(JSON.parse(JSON.stringify(document), close) as Json, 'shop');
  }

  async send(method: string, url: string, body?: Json | FormData, token?: string): Promise<Answer> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(this.origin + url, {
      method,
      headers: {
        ...(isJson && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const answer = { status: response.status, body: (await response.json()) as Json };
    assert.ok(answer.status < 500, JSON.stringify(answer));
    const path = url.replace(/\?.*/, '').replace(/\d+/, '{id}').replaceAll('/', '~1');
    const operation = `${encodeURIComponent(path)}/${method.toLowerCase()}`;
    this.check(`${operation}/responses/${response.ok ? response.status : 'default'}`, answer.body);
    if (isJson && response.ok) this.check(`${operation}/requestBody`, body);
    return answer;
  }

  private check(place: string, value: unknown): void {
    const accepts = this.ajv.validate({ $ref: `shop#/paths/${place}/content/application~1json/schema` }, value);
    assert.ok(accepts, `${place}: ${this.ajv.errorsText()} in ${JSON.stringify(value)}`);
  }
}

// What a client is told of a bad request, and the exception that carries it on each transport.
import * as nest from '@nestjs/common';
import type { Issue } from '../../errors/issue';
import { formatPath, shorten } from '../../errors/message';

/** How `JsonPipe` answers a bad request. */
export type RefusalOptions = {
  /** Makes what is thrown, from the issues as a client may see them. */
  readonly exceptionFactory?: (issues: Issue[]) => unknown;
  /** 400 by default. */
  readonly errorHttpStatusCode?: number;
  /** Also sends what hooks and converters threw, and the advice for developers. Not for a public server. */
  readonly detailedErrors?: boolean;
};

const MOST_ISSUES = 100;
const MOST_CHARACTERS = 16_000;
const MOST_STEPS = 64;
const LONGEST_KEY = 100;

/** A sentence, in which quoted input may hold anything. */
const SENTENCE = /(?:"(?:[^"\\]|\\.)*"|[^])+?(?:[.?](?= [A-Z])|$)/g;
const ADVICE =
  /\bt\.[a-z]|@Json|\b[Ss]et \w+:|\bmax[A-Z]|converter|tagged union|datePattern|[Dd]eclare|JSON text|on the class/;

function withoutAdvice(message: string): string {
  const [first = '', ...rest] = message.match(SENTENCE) ?? [];
  const kept = rest.map((sentence) => {
    if (!ADVICE.test(sentence.replace(/"(?:[^"\\]|\\.)*"/g, ''))) return sentence;
    return /^ (Send|Remove|Write) [^,]*(?=,)/.exec(sentence)?.[0].concat('.') ?? '';
  });
  return first + kept.join('');
}

function clientMessage({ code, path, message }: Issue): string {
  // What was thrown may also be quoted in the reasons why no case of a union fits.
  if (code === 'thrown' || message.includes(' threw: ')) return `${formatPath(path)}: the value was not accepted.`;
  return code === 'validation' ? message : withoutAdvice(message);
}

/** Each path repeats the keys above it, so without bounds a small request could draw a large answer. */
export function clientIssues(all: readonly Issue[], isDetailed: boolean): Issue[] {
  const issues: Issue[] = [];
  let length = 0;
  for (const issue of all.slice(0, MOST_ISSUES)) {
    const path = issue.path
      .slice(0, MOST_STEPS)
      .map((key) => (typeof key === 'string' ? shorten(key, LONGEST_KEY) : key));
    issues.push({ code: issue.code, path, message: isDetailed ? issue.message : clientMessage(issue) });
    length += JSON.stringify(issues.at(-1)).length;
    if (length > MOST_CHARACTERS) break;
  }
  return issues;
}

type ExceptionClass = new (body: object, options?: object) => Error;

/** Of the class that Nest has for the status, so that a filter for that class catches it. */
function httpException(statusCode: number, body: object, cause: unknown): Error {
  const words = (nest.HttpStatus[statusCode] ?? 'Error')
    .split('_')
    .map((word) => word[0] + word.slice(1).toLowerCase());
  const response = { statusCode, error: words.join(' '), ...body };
  const Exception = (nest as unknown as Record<string, ExceptionClass | undefined>)[`${words.join('')}Exception`];
  return Exception ? new Exception(response, { cause }) : new nest.HttpException(response, statusCode, { cause });
}

/** These transports answer any other exception with "Internal server error". An app that uses one has its package. */
const TRANSPORTS: Readonly<Record<string, readonly [string, string]>> = {
  rpc: ['@nestjs/microservices', 'RpcException'],
  ws: ['@nestjs/websockets', 'WsException'],
};

export async function refusalOf(all: readonly Issue[], options: RefusalOptions, transport = 'http'): Promise<unknown> {
  const issues = clientIssues(all, options.detailedErrors === true);
  if (options.exceptionFactory) return options.exceptionFactory(issues);
  const body = { message: issues.map(({ message }) => message), issues };
  const [from, name] = TRANSPORTS[transport] ?? [];
  if (!from) return httpException(options.errorHttpStatusCode ?? 400, body, all.find(({ cause }) => cause)?.cause);
  const exported = (await import(/* webpackIgnore: true */ /* @vite-ignore */ from)) as Record<string, ExceptionClass>;
  return new exported[name!]!({ status: 'error', ...body });
}

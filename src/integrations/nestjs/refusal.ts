// What a client is told of a bad request, and the exception that carries it on each transport.
import * as nest from '@nestjs/common';
import type { Issue, Path, Problem } from '../../errors/issue';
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

/** What user code threw may tell of the server's insides. */
const NOT_ACCEPTED = 'the value was not accepted.';

function clientIssue({ code, path, message, reason, remedy, expected }: Issue, isDetailed: boolean): Issue {
  const shown = code === 'thrown' && !isDetailed ? NOT_ACCEPTED : reason;
  return {
    code,
    path: path.slice(0, MOST_STEPS).map((key) => (typeof key === 'string' ? shorten(key, LONGEST_KEY) : key)),
    message: isDetailed ? message : `${formatPath(path)}: ${shown}`,
    reason: shown,
    ...(isDetailed && remedy && { remedy }),
    ...(expected && { expected }),
  };
}

/** Clients and their schemas rely on these three fields. An `exceptionFactory` can send the others. */
function sentPartOf({ code, path, message }: Issue): object {
  return { code, path, message };
}

/** An issue of one call, as a problem of the request that holds that call's input. */
export function problemOf({ code, reason, remedy, expected, ...rest }: Issue, above: Path): Problem {
  const problem: Problem = { code, path: [...above, ...rest.path], text: [reason, remedy], expected };
  return 'cause' in rest ? { ...problem, cause: rest.cause } : problem;
}

/** Each path repeats the keys above it, so without bounds a small request could draw a large answer. */
export function clientIssues(all: readonly Issue[], isDetailed: boolean): Issue[] {
  const issues: Issue[] = [];
  let length = 0;
  for (const issue of all.slice(0, MOST_ISSUES)) {
    issues.push(clientIssue(issue, isDetailed));
    length += JSON.stringify(sentPartOf(issues.at(-1)!)).length;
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
  const body = { message: issues.map(({ message }) => message), issues: issues.map(sentPartOf) };
  const [from, name] = TRANSPORTS[transport] ?? [];
  if (!from) return httpException(options.errorHttpStatusCode ?? 400, body, all.find(({ cause }) => cause)?.cause);
  const exported = (await import(/* webpackIgnore: true */ /* @vite-ignore */ from)) as Record<string, ExceptionClass>;
  return new exported[name!]!({ status: 'error', ...body });
}

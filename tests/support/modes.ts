import { type Issue, JsonContractError, JsonError, JsonSerializer } from 'jsonwright';

/** Declares the same tests with generated code and without. */
export function inBothModes(title: string, tests: (json: JsonSerializer, compile: boolean) => void) {
  describe.each([true, false])(`${title} (compile: %s)`, (compile) => tests(new JsonSerializer({ compile }), compile));
}

export function errorOf(action: () => unknown): JsonError {
  try {
    action();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error('Expected a JsonError, but nothing was thrown.');
}

/** The one issue that `action` fails with. */
export function issueOf(action: () => unknown): Issue {
  const { issues } = errorOf(action);
  expect(issues).toHaveLength(1);
  return issues[0];
}

/** Each issue as `code path.to.it`. */
export function faultsOf(action: () => unknown): string[] {
  return errorOf(action).issues.map(({ code, path }) => `${code} ${path.join('.')}`.trim());
}

export function setupErrorOf(action: () => unknown): string {
  const error = errorOf(action);
  expect(error).toBeInstanceOf(JsonContractError);
  return error.message;
}

export function make<T extends object>(type: new () => T, members: Partial<T>): T {
  return Object.assign(new type(), members);
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

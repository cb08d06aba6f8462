import { JsonError } from 'jsonwright';

/** The words of a remedy, an action that is told them, then for each way to follow them an action and its result. */
export type Remedy = [
  words: string,
  provoke: () => unknown,
  follow: () => unknown,
  result: unknown,
  ...otherWays: [follow: () => unknown, result: unknown][],
];

/** The message of the `JsonError` that `action` throws or rejects with. */
export async function messageOf(action: () => unknown): Promise<string> {
  try {
    await action();
  } catch (error) {
    if (error instanceof JsonError) return error.message;
    throw error;
  }
  throw new Error('Expected a JsonError, but nothing was thrown.');
}

export function testRemedies(remedies: readonly Remedy[]) {
  for (const [words, provoke, follow, result, ...otherWays] of remedies) {
    test(words, async () => {
      expect(await messageOf(provoke)).toContain(words);
      expect(await follow()).toEqual(result);
      for (const [otherWay, otherResult] of otherWays) expect(await otherWay()).toEqual(otherResult);
    });
  }
}

/** Where the usual remedy could not work, the message ends without it. */
export function testEndings(endings: readonly [situation: string, provoke: () => unknown, ending: string][]) {
  test.each(endings)('no false advice for %s', async (_situation, provoke, ending) => {
    expect((await messageOf(provoke)).slice(-ending.length)).toBe(ending);
  });
}

import { Bench } from 'tinybench';

const ROUNDS = 15;

export const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];

/** How many times as long `task` takes as `baseline`. They alternate, so that a noisy moment spoils one round only. */
export async function ratio(baseline, task) {
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: 80,
      iterations: 2,
      warmup: round === 0,
      warmupTime: 400,
      warmupIterations: 5,
      throws: true,
    });
    await bench.add('baseline', baseline).add('task', task).run();
    // The mean, as the median of a round would leave out garbage collection.
    const [base, own] = bench.tasks.map(({ result }) => result.latency.mean);
    ratios.push(own / base);
  }
  return median(ratios);
}

let sink = 0;

/** Reading a character makes the engine flatten a string that was built in pieces. */
export function consume(text) {
  sink ^= text.charCodeAt(text.length >> 1);
  return sink;
}

/** Repeats a tiny task, so that reading the clock is no part of its time. */
export function repeated(count, action) {
  return () => {
    for (let i = 0; i < count; i++) globalThis.kept = action();
  };
}

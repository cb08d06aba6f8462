/** `npm run fuzz` sets these to run the same properties for longer, from another seed. */
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 20_240_110);

export function seeded(runs: number) {
  return { seed, numRuns: runs * scale, includeErrorInReport: true };
}

// Runs the property tests for longer: npm run fuzz -- [times as many runs] [seed]
import { spawnSync } from 'node:child_process';

const [scale = '30', seed = String(Math.floor(Math.random() * 2 ** 31))] = process.argv.slice(2);
console.log(`Fuzzing at ${scale} times the usual runs, from the seed ${seed}.`);
const jest = [
  'node_modules/jest/bin/jest.js',
  '--selectProjects=standard',
  '--testTimeout=3600000',
  '--testPathPatterns=property',
];
const { status } = spawnSync(process.execPath, jest, {
  stdio: 'inherit',
  env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;

// The tests are written for CommonJS, and use these three names that an ES module lacks.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { jest } from '@jest/globals';

const testPath = expect.getState().testPath!;

Object.assign(globalThis, { jest, require: createRequire(testPath), __dirname: dirname(testPath) });

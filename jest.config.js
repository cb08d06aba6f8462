/** Every test runs once for each decorator dialect, and once through jsonwright/core. Types are checked by `npm run typecheck`, not here. */
const project = (displayName, compilerOptions, main = 'src/index.ts') => ({
  displayName,
  testMatch: ['<rootDir>/tests/**/*.test.ts'],
  // #private members take decorators only in the standard dialect, and design:type exists only in the legacy one.
  testPathIgnorePatterns: [displayName === 'legacy' ? '\\.standard\\.test\\.ts$' : '\\.legacy\\.test\\.ts$'],
  moduleNameMapper: {
    '^jsonwright$': `<rootDir>/${main}`,
    '^jsonwright/(core|t)$': '<rootDir>/src/$1.ts',
    '^jsonwright/(schema|events|forms|compiled)$': '<rootDir>/src/$1/index.ts',
    '^jsonwright/(plugin|transformer)$': '<rootDir>/src/tooling/$1.ts',
    '^jsonwright/(.+)$': '<rootDir>/src/integrations/$1.ts',
  },
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { target: 'ES2022', module: 'CommonJS', strict: true, isolatedModules: true, ...compilerOptions } },
    ],
  },
});

export default {
  // One process that runs every file keeps several gigabytes.
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  projects: [
    project('standard', {}),
    project('legacy', { experimentalDecorators: true, emitDecoratorMetadata: true }),
    project('core', {}, 'tests/support/core-first.ts'),
  ],
};

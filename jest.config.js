/** These never call the `jsonwright` that a project maps, so another entry point or build would only repeat them. */
export const SOURCE_ONLY = [
  'tests/decorators/polyfills.test.ts',
  'tests/serializer/deep-failure.test.ts',
  'tests/tooling/reader.standard.test.ts',
];

/** Types are checked by `npm run typecheck`, not here. */
export const transform = (compilerOptions, useESM = false) => ({
  '\\.ts$': [
    'ts-jest',
    {
      useESM,
      tsconfig: { target: 'ES2022', module: 'CommonJS', strict: true, isolatedModules: true, ...compilerOptions },
    },
  ],
});

const sourceWith = (main) => ({
  '^jsonwright$': `<rootDir>/${main}`,
  '^jsonwright/(core|t)$': '<rootDir>/src/$1.ts',
  '^jsonwright/(schema|events|forms|compiled)$': '<rootDir>/src/$1/index.ts',
  '^jsonwright/(plugin|transformer)$': '<rootDir>/src/tooling/$1.ts',
  '^jsonwright/(.+)$': '<rootDir>/src/integrations/$1.ts',
});

// #private members take decorators only in the standard dialect, and design:type exists only in the legacy one.
export const standard = {
  displayName: 'standard',
  testMatch: ['<rootDir>/tests/**/*.test.ts'],
  testPathIgnorePatterns: ['\\.legacy\\.test\\.ts$'],
  moduleNameMapper: sourceWith('src/index.ts'),
  transform: transform({}),
};

const legacy = {
  ...standard,
  displayName: 'legacy',
  testPathIgnorePatterns: ['\\.standard\\.test\\.ts$'],
  transform: transform({ experimentalDecorators: true, emitDecoratorMetadata: true }),
};

const core = {
  ...standard,
  displayName: 'core',
  testPathIgnorePatterns: [...standard.testPathIgnorePatterns, ...SOURCE_ONLY],
  moduleNameMapper: sourceWith('tests/support/core-first.ts'),
  setupFilesAfterEnv: ['<rootDir>/tests/support/core-setup.ts'],
};

export default {
  // One process that runs every file keeps several gigabytes.
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  projects: [standard, legacy, core],
};

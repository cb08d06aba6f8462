// Runs the tests against dist/. With Node's --experimental-vm-modules, Jest loads the ES files as they are.
import source, { SOURCE_ONLY, standard, transform } from './jest.config.js';

/** The slow folders run against one build each. */
const ONLY_ES = ['tests/properties/', 'tests/stored-json/'];
const ONLY_CJS = [
  'tests/tooling/',
  // It needs a fresh copy of the library for each test, from `require`.
  'tests/compiler/compiler.test.ts',
];

const built = (displayName, extension, leftOut) => ({
  ...standard,
  displayName,
  testPathIgnorePatterns: [...standard.testPathIgnorePatterns, ...SOURCE_ONLY, ...leftOut],
  moduleNameMapper: {
    '^jsonwright$': `<rootDir>/dist/index.${extension}`,
    '^jsonwright/nestjs/compat$': `<rootDir>/dist/nestjs-compat.${extension}`,
    '^jsonwright/(.+)$': `<rootDir>/dist/$1.${extension}`,
  },
});

const es = {
  ...built('es', 'js', ONLY_CJS),
  extensionsToTreatAsEsm: ['.ts'],
  transform: transform({ module: 'ESNext', esModuleInterop: true }, true),
  setupFilesAfterEnv: ['<rootDir>/tests/support/es-setup.ts'],
};

export default { ...source, projects: [es, built('cjs', 'cjs', ONLY_ES)] };

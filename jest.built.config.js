// Runs the tests against dist/.
import source from './jest.config.js';

const moduleNameMapper = {
  '^jsonwright$': '<rootDir>/dist/index.cjs',
  '^jsonwright/nestjs/compat$': '<rootDir>/dist/nestjs-compat.cjs',
  '^jsonwright/(.+)$': '<rootDir>/dist/$1.cjs',
};

export default { ...source, projects: [{ ...source.projects[0], displayName: 'built', moduleNameMapper }] };

// jsonwright/transformer. Its exports are those that ts-jest and the Nest CLI look for.
import { projectStamp, workspaceOf } from './emitters/project-stamp';
import { Emitter } from './emitters/emitter';
import { type TypeScript, loadTypeScript } from './typescript';

let emitter: Emitter | undefined;

/** For ts-jest. */
export const name: string = 'jsonwright';

/** For ts-jest, which puts it into its cache keys. A file's output depends on other files, so it changes with them. */
export const version: string = projectStamp(workspaceOf(process.cwd()));

/**
 * Supplies the types of strict classes under ts-jest.
 * @example
 * transform: { '\\.ts$': ['ts-jest', { astTransformers: { before: ['jsonwright/transformer'] } }] }
 */
export function factory(compiler: { readonly configSet: { readonly compilerModule: unknown } }): unknown {
  emitter ??= new Emitter(compiler.configSet.compilerModule as TypeScript);
  return emitter.transformer;
}

/**
 * Supplies the types of strict classes under the Nest CLI.
 * @example
 * "compilerOptions": { "plugins": ["jsonwright/transformer"] }
 */
export function before(_options?: unknown, program?: unknown): unknown {
  emitter ??= new Emitter(loadTypeScript(process.cwd()));
  if (program) emitter.follow(program as Parameters<Emitter['follow']>[0]);
  return emitter.transformer;
}

import type * as TS from 'typescript';
import { decoratorsOn } from './annotations';
import { nameOf } from './classes';
import { type Compiler, findAll } from './compiler';
import { type Problem, problemAt } from './result';

/** Standard decorators cannot stand on a parameter, and a compiler that checks no types drops them without a word. */
export function decoratedParametersIn(compiler: Compiler, file: TS.SourceFile): Problem[] {
  const { ts } = compiler;
  return findAll(file, ts.isParameter).flatMap((parameter) => {
    const [annotation] = decoratorsOn(compiler, parameter);
    const owner = annotation && ts.findAncestor(parameter, ts.isClassLike);
    if (!owner) return [];
    const place = `${nameOf(compiler, owner) || 'An anonymous class'}.${parameter.name.getText()}`;
    const fault = `@${annotation.name} would be lost, since a standard decorator cannot stand on a parameter`;
    const remedy = 'Declare a field, put the decorator on it, and assign it in the constructor';
    return problemAt(parameter.name, `${place}: ${fault}. ${remedy}.`);
  });
}

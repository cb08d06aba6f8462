// What changes in silence once a class with class-validator's or class-transformer's decorators has one of ours.
import type { ClassNode } from '../reader/classes';
import { type Compiler, Unreadable, findAll } from '../reader/compiler';
import { formOf, memberProblem } from '../reader/declared-class';
import { allForeignDecorators, foreignDecoratorsOf } from '../reader/foreign-decorators';
import { formsUnder } from '../reader/form';
import { membersOf } from '../reader/members';
import type { Rule } from './finding';
import { mentions } from './keeping';

function hasRules(compiler: Compiler, node: ClassNode): boolean {
  return allForeignDecorators(compiler, node).some(({ library }) => library === 'class-validator');
}

/** A field that `whitelist` takes away, where nothing shows that this is meant. */
function unlistedField(compiler: Compiler, node: ClassNode): string | undefined {
  if (!hasRules(compiler, node)) return undefined;
  return membersOf(compiler, node).find(({ key, annotations, canSet }) => {
    const isMarked = annotations.some(({ name, call }) => name !== 'JsonType' || call.arguments.length < 2);
    const own = foreignDecoratorsOf(compiler, node, key);
    return canSet && !isMarked && !own.some(({ library, name }) => library === 'class-validator' || name === 'Exclude');
  })?.key;
}

/** Nest's whitelist reaches a nested object only through `@ValidateNested`. Ours reaches every class. */
export const newlyWhitelisted: Rule = (compiler, owner) =>
  owner.members.flatMap((member) => {
    const rules = foreignDecoratorsOf(compiler, owner.node, member.key).filter(
      ({ library }) => library === 'class-validator',
    );
    if (rules.length === 0 || rules.some(({ name }) => name === 'ValidateNested') || !mentions(compiler, 'whitelist'))
      return [];
    try {
      const form = formOf(compiler, owner, member);
      const held = [form, ...formsUnder(form)].flatMap((part) =>
        part.kind === 'class' ? (part.symbol.declarations?.filter(compiler.ts.isClassLike) ?? []) : [],
      );
      return held.flatMap((node) => {
        const field = unlistedField(compiler, node);
        const message = `whitelist now reaches its ${node.name?.text ?? 'class'}, and drops ${field}, which has no rule. Put @Allow() on that field to keep it, or add @ValidateNested() here.`;
        return field ? [memberProblem(owner, member, message)] : [];
      });
    } catch (error) {
      if (error instanceof Unreadable) return [];
      throw error;
    }
  });

export const asynchronousTransform: Rule = (compiler, owner) =>
  owner.members.flatMap((member) => {
    const { ts, checker } = compiler;
    const isAsync = foreignDecoratorsOf(compiler, owner.node, member.key).some(({ name, call }) => {
      const given = name === 'Transform' && call.arguments[0];
      if (!given) return false;
      // Beside a result of type `any`, a promise shows only in the statement that returns it.
      const results = [
        checker.getTypeAtLocation(given).getCallSignatures()[0]?.getReturnType(),
        ...findAll(given, ts.isReturnStatement).map(
          ({ expression }) => expression && checker.getTypeAtLocation(expression),
        ),
      ];
      return results.some((type) => type && /\bPromise</.test(checker.typeToString(type)));
    });
    const message =
      'its @Transform may give a promise, which jsonwright does not wait for. Do that work in the handler.';
    return isAsync ? [memberProblem(owner, member, message)] : [];
  });

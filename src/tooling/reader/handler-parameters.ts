// The parameters of Nest's handlers whose type `emitDecoratorMetadata` cannot tell: lists, interfaces and unions.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { classOfType } from './classes';
import { type Compiler, findAll, packageOf, symbolAt } from './compiler';
import { formOfType } from './declared-class';
import { type Form, withoutAbsence } from './form';

export interface HandlerParameter {
  readonly node: TS.ParameterDeclaration;
  /** Such as `Body('items')`. */
  readonly call: TS.CallExpression;
  /** With one of these, the declared type is that of its result, and not of what was sent. */
  readonly pipes: readonly TS.Expression[];
}

function isSource(compiler: Compiler, call: TS.CallExpression): boolean {
  const symbol = symbolAt(compiler, call.expression);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return (
    !!symbol &&
    !!file &&
    isOneOf(symbol.name, 'Body', 'Query', 'Param', 'Payload', 'MessageBody') &&
    !!packageOf(compiler, file)?.startsWith('@nestjs/')
  );
}

function isReflected(compiler: Compiler, node: TS.TypeNode): boolean {
  const { ts, checker } = compiler;
  const type = checker.getTypeFromTypeNode(node);
  const { Any, Unknown, String, Number, Boolean, BigInt, NonPrimitive, TypeParameter } = ts.TypeFlags;
  if (type.flags & (Any | Unknown | String | Number | Boolean | BigInt | NonPrimitive | TypeParameter)) return true;
  return ts.isTypeReferenceNode(node) && (!!classOfType(compiler, type) || isOneOf(node.getText(), 'Date', 'Buffer'));
}

export function handlerParametersIn(compiler: Compiler, file: TS.SourceFile): HandlerParameter[] {
  const { ts, checker } = compiler;
  if (!file.text.includes('@nestjs/')) return [];
  return findAll(file, ts.isParameter).flatMap((node) => {
    const calls = (ts.getDecorators(node) ?? []).map(({ expression }) => expression).filter(ts.isCallExpression);
    const call = calls.find((each) => isSource(compiler, each));
    if (!call || !node.type || isReflected(compiler, node.type)) return [];
    const pipes = call.arguments.filter((given) => !(checker.getTypeAtLocation(given).flags & ts.TypeFlags.StringLike));
    return [{ node, call, pipes }];
  });
}

/** Nothing if the type takes any JSON, as `Record<string, unknown>` all but does. Throws `Unreadable`. */
export function formOfParameter(compiler: Compiler, { node }: HandlerParameter): Form | undefined {
  const type = compiler.checker.getTypeAtLocation(node);
  const form = formOfType(compiler, node.getSourceFile(), type, node.type, false);
  const present = withoutAbsence(form);
  return (present.kind === 'record' && !present.key ? present.item : present).kind === 'any' ? undefined : form;
}

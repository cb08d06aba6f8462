// What `jsonwright check` looks for. The rules about a whole class are here, and the list of all is at the end.
import { annotationsOf, named } from '../reader/annotations';
import {
  type ClassNode,
  classOption,
  hasConverter,
  hasOwnAnnotations,
  inheritedAnnotations,
  instanceTypeOf,
  lineageOf,
  sourcesOf,
} from '../reader/classes';
import { type Compiler, hasModifier } from '../reader/compiler';
import { constructorOf, keysOfParameters } from '../reader/construction';
import { misfitConverters } from '../reader/converter-results';
import { type DeclaredClass, placeOf } from '../reader/declared-class';
import { membersOf, propertiesOf } from '../reader/members';
import { problemAt } from '../reader/result';
import { unmarkedSignals } from '../reader/signals';
import { literalText } from '../reader/spelling';
import type { Finding, Remedy, Rule } from './finding';
import { converterWithoutAbsence, disagreeingType, missingType } from './member-rules';
import { asynchronousTransform, newlyWhitelisted } from './porting-rules';

function about(owner: DeclaredClass, message: string, remedy?: Remedy): Finding[] {
  return [{ ...problemAt(placeOf(owner), `${owner.name || 'An anonymous class'}: ${message}`), remedy }];
}

function spelt(decorator: string, strings: readonly string[]): string {
  return `@${decorator}(${strings.map((text) => literalText(text, "'")).join(', ')})`;
}

function add(owner: DeclaredClass, fault: string, decorator: string, strings: readonly string[]): Finding[] {
  return about(owner, `${fault}. Add ${spelt(decorator, strings)}.`, { kind: 'addToClass', decorator, strings });
}

function hasToJson(compiler: Compiler, node: ClassNode): boolean {
  return instanceTypeOf(compiler, node).getProperty('toJSON') !== undefined;
}

const missingConstructor: Rule = (_context, owner) =>
  owner.construct ? add(owner, 'its constructor takes members', 'JsonConstructor', owner.construct) : [];

/** A list may leave out optional parameters at the end. */
const disagreeingConstructor: Rule = (context, owner) => {
  const { ts, checker } = context;
  const call = named(annotationsOf(context, owner.node).onClass, 'JsonConstructor')?.call;
  const own = constructorOf(context, owner.node);
  const strings = own && keysOfParameters(context, owner.node, own);
  if (!call || !strings || !call.arguments.every(ts.isStringLiteralLike)) return [];
  const listed = call.arguments.filter(ts.isStringLiteralLike).map(({ text }) => text);
  const leftOut = own.parameters.slice(listed.length);
  if (listed.every((key, i) => key === strings[i]) && leftOut.every((item) => checker.isOptionalParameter(item)))
    return [];
  const message = `its @JsonConstructor does not list the constructor's parameters. Write ${spelt('JsonConstructor', strings)}.`;
  const isHere = call.getSourceFile() === owner.node.getSourceFile();
  return about(owner, message, isHere ? { kind: 'replaceStrings', call, strings } : undefined);
};

/** At run time it looks like a class whose members the compiler erased. */
const emptyStrictClass: Rule = (context, owner) => {
  if (!owner.isStrict || membersOf(context, owner.node).length > 0 || hasConverter(context, owner.node)) return [];
  if (sourcesOf(context, owner.node).length > 0) return [];
  const isNeverBuilt = hasModifier(context, owner.node, context.ts.ModifierFlags.Abstract);
  if (isNeverBuilt || named(inheritedAnnotations(context, owner.node), 'JsonObject')) return [];
  if (propertiesOf(context, owner.node).some(({ annotations }) => annotations.length > 0)) return [];
  return add(owner, 'it is strict and has no members, which looks like a build without the plug-in', 'JsonObject', []);
};

const toJsonBesideAnnotations: Rule = (context, owner) => {
  const meets = (node: ClassNode): boolean =>
    hasToJson(context, node) && lineageOf(context, node).some((item) => hasOwnAnnotations(context, item));
  const [, ...ancestors] = lineageOf(context, owner.node);
  // The class where the two first meet is the one to change.
  if (!meets(owner.node) || ancestors.some(meets)) return [];
  if (classOption(context, owner.node, 'toJSON') || hasConverter(context, owner.node)) return [];
  return about(owner, "it has both annotations and a toJSON. Set the class option toJSON to 'use' or 'ignore'.");
};

const unnamedCase: Rule = (context, owner) => {
  const uses = context.caseUses.get(owner.node);
  if (!uses?.length || named(annotationsOf(context, owner.node).onClass, 'JsonName')) return [];
  const fault = "its tag as a union's case is its class name, which a minifier changes";
  // A name is not subject to tagNaming, and any annotation ends the use of toJSON.
  const keepsJson = owner.name && !uses.some((use) => use.mayBeRenamed) && !hasToJson(context, owner.node);
  if (keepsJson) return add(owner, fault, 'JsonName', [owner.name]);
  return about(owner, `${fault}. Add a @JsonName with the tag that it is written with now.`);
};

/** A hook that gives a text on only some of its ways means that text as a refusal. */
const judgingHook: Rule = (context, owner) => {
  const { ts, checker } = context;
  return owner.node.members.filter(ts.isMethodDeclaration).flatMap((method) => {
    const name = method.name.getText();
    if (!named(annotationsOf(context, owner.node).onMembers.get(name) ?? [], 'JsonAfterRead', 'JsonBeforeWrite'))
      return [];
    const result = checker.getSignatureFromDeclaration(method)!.getReturnType();
    const areTexts = (result.isUnion() ? result.types : [result]).map(
      ({ flags }) => !!(flags & ts.TypeFlags.StringLike),
    );
    const message = 'it returns a message, but what a hook returns is not used. Put @JsonValidate on the class.';
    return areTexts.includes(true) && areTexts.includes(false)
      ? problemAt(method.name, `${owner.name}.${name}: ${message}`)
      : [];
  });
};

export const RULES: readonly Rule[] = [
  missingType,
  disagreeingType,
  converterWithoutAbsence,
  misfitConverters,
  missingConstructor,
  disagreeingConstructor,
  emptyStrictClass,
  toJsonBesideAnnotations,
  unnamedCase,
  unmarkedSignals,
  judgingHook,
  newlyWhitelisted,
  asynchronousTransform,
];

// A class does not know that it is a case, so the unions of the whole project are collected first.
import type * as TS from 'typescript';
import { annotationsOf, classAt, named, optionType, stringOption } from '../reader/annotations';
import { type ClassNode, listedClasses } from '../reader/classes';
import { type Compiler, findAll, soleResult, valueOf } from '../reader/compiler';
import { descriptorFunctionOf, holdsOnlyObjects } from '../reader/plain-descriptor';
import { holdsTag } from '../reader/tag-members';

export interface CaseUse {
  /** A `tagNaming` may apply, so the tag may differ from the class's name. */
  readonly mayBeRenamed: boolean;
}

/** The calls of `@JsonUnion` and `t.union`. Both take the cases, and then the options. */
function unionsIn(compiler: Compiler, file: TS.SourceFile): TS.CallExpression[] {
  const { ts } = compiler;
  const onBases = findAll(file, ts.isClassLike).flatMap(
    (node) => named(annotationsOf(compiler, node).onClass, 'JsonUnion')?.call ?? [],
  );
  const calls = file.text.includes('union') ? findAll(file, ts.isCallExpression) : [];
  return [...onBases, ...calls.filter((call) => descriptorFunctionOf(compiler, call) === 'union')];
}

function writesTags(compiler: Compiler, options: TS.Expression | undefined): boolean {
  const encoding = optionType(compiler, options, 'encoding');
  const isUntagged = encoding?.isStringLiteral() && encoding.value === 'untagged';
  return !isUntagged || optionType(compiler, options, 'unwrapFieldless') !== undefined;
}

/** The keys that a union without a `tag` may have: the default, and any that the option `unions` sets somewhere. */
function defaultTagsIn(compiler: Compiler, files: readonly TS.SourceFile[]): string[] {
  const chosen = files
    .filter(({ text }) => text.includes('unions'))
    .flatMap((file) => findAll(file, compiler.ts.isPropertyAssignment))
    .filter(({ name }) => name.getText() === 'unions')
    .flatMap(({ initializer }) => stringOption(compiler, initializer, 'tag') ?? []);
  return [...chosen, 'type'];
}

/** The keys under which a union's tag may stand among the named fields of a case. */
function inlineTagsOf(compiler: Compiler, call: TS.CallExpression, defaults: readonly string[]): readonly string[] {
  const options = call.arguments[1];
  const [tag, encoding = 'internal', fields = 'named'] = ['tag', 'encoding', 'fields'].map((name) =>
    stringOption(compiler, options, name),
  );
  const isInline =
    encoding === 'internal' && (fields === 'named' || optionType(compiler, options, 'unwrapRecord') !== undefined);
  return !isInline ? [] : tag === undefined ? defaults : [tag];
}

function caseUnder(option: string, compiler: Compiler, options: TS.Expression | undefined): ClassNode | undefined {
  const { ts } = compiler;
  const given = options && valueOf(compiler, options);
  const entries = given && ts.isObjectLiteralExpression(given) ? given.properties.filter(ts.isPropertyAssignment) : [];
  const type = entries.find(({ name }) => name.getText() === option)?.initializer;
  return type && classAt(compiler, soleResult(compiler, type) ?? type);
}

/** For each case, the unions that take its tag from its name. */
export function caseUsesIn(compiler: Compiler, files: readonly TS.SourceFile[]): Map<ClassNode, CaseUse[]> {
  const unions = files.flatMap((file) => unionsIn(compiler, file));
  // Outside a union's own options, tagNaming may be a call's option, which reaches every union.
  const isOwnOption = (name: TS.Node): boolean => unions.some((call) => call.arguments[1] === name.parent.parent);
  const isGeneral = files
    .filter(({ text }) => text.includes('tagNaming'))
    .flatMap((file) => findAll(file, compiler.ts.isIdentifier))
    .some((name) => name.text === 'tagNaming' && !isOwnOption(name));
  const defaults = defaultTagsIn(compiler, files);
  const uses = new Map<ClassNode, CaseUse[]>();
  for (const call of unions) {
    const [cases, options] = call.arguments;
    if (holdsOnlyObjects(compiler, cases) || !writesTags(compiler, options)) continue;
    const use = { mayBeRenamed: isGeneral || optionType(compiler, options, 'tagNaming') !== undefined };
    const tags = inlineTagsOf(compiler, call, defaults);
    for (const node of listedClasses(compiler, cases)) {
      const unionOnCase = named(annotationsOf(compiler, node).onClass, 'JsonUnion');
      const [innerTag] = unionOnCase ? inlineTagsOf(compiler, unionOnCase.call, defaults) : [];
      // With another key for its own tag, a nested union is one case, and needs a name.
      const staysWhole = innerTag !== undefined && tags.length > 0 && innerTag !== tags[0];
      const standsForItsCases = unionOnCase && unionOnCase.call !== call && !staysWhole;
      const isNamedByMember = tags.some((tag) => holdsTag(compiler, node, tag));
      if (standsForItsCases || ['fallback', 'tagless'].some((option) => node === caseUnder(option, compiler, options)))
        continue;
      const earlier = uses.get(node) ?? [];
      uses.set(node, isNamedByMember ? earlier : [...earlier, use]);
    }
  }
  return uses;
}

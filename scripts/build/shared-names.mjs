// Some much-used names stand both on the library's own objects and on public ones, such as `read`. Each public use is
// put in quotes, so that `short-names.mjs` passes over it. A use that could be either stops the build.
import ts from 'typescript';
import {
  declarationsOf,
  fileOf,
  isOwnDeclaration,
  namesAsKey,
  publicMembers,
  qualifiedName,
} from './private-names.mjs';

/**
 * An object that has one of these may not pass between a type of ours and a public one. Add none that is the key of an annotation
 * or of a descriptor without checking the build: their literals can look like our own, and other releases read them.
 */
export const SHARED = new Set(
  `add annotations call check container contract converter direction entries expected find index input
  join keyOf literal match member object output parts plan properties read reading record remedy resolver split time union
  verdict with write written`.split(/\s+/),
);

const placeOf = (node) => `${fileOf(node)}:${node.end}`;

/** The places of the public uses. */
export function findPublicUses(program) {
  const checker = program.getTypeChecker();
  const exposed = new Set(publicMembers().map(qualifiedName));
  const isOwn = (declaration) => isOwnDeclaration(declaration) && !exposed.has(qualifiedName(declaration));
  const [places, faults] = [new Set(), []];
  const refuse = (node, name) => {
    const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
    faults.push(`${fileOf(node)}:${line + 1}: give this use of "${name}" one type, and spell the name out.`);
  };
  const visitName = (name, declarations) => {
    const holder = name.parent.parent;
    const wanted = ts.isObjectLiteralExpression(holder) && checker.getContextualType(holder);
    // A pattern that takes the literal apart gives it no type that says whose the name is.
    const isUntyped = wanted === undefined || wanted.pattern !== undefined;
    if (isUntyped || (declarations.some(isOwn) && !declarations.every(isOwn))) refuse(name, name.text);
    else if (declarations.some(isOwn)) return;
    else if (ts.isParameter(name.parent)) refuse(name, name.text);
    else places.add(placeOf(name));
  };
  const visitKey = (key, name) => {
    const { right, expression, arguments: [first] = [] } = key.parent;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(right ?? first ?? expression));
    const parts = type.isUnion() ? type.types : [type];
    if (parts.some((part) => part.getProperty(name)?.declarations?.some(isOwn))) refuse(key, name);
  };
  const visitPassing = (expression) => {
    const types = [checker.getContextualType(expression), checker.getTypeAtLocation(expression)];
    const [wanted, given] = types.map((type) => type && checker.getNonNullableType(type));
    for (const { name, declarations = [] } of wanted?.getProperties() ?? []) {
      const [own] = (SHARED.has(name) && given.getProperty(name)?.declarations) || [];
      // The keys of a literal follow the type that is wanted.
      // So does a pattern that takes an object apart, which declares nothing.
      if (
        own &&
        declarations.length > 0 &&
        !ts.isObjectLiteralExpression(own.parent) &&
        isOwn(own) !== declarations.some(isOwn)
      )
        refuse(expression, name);
    }
  };
  const visit = (node) => {
    if (ts.isExpression(node)) visitPassing(node);
    const declarations = ts.isIdentifier(node) && SHARED.has(node.text) && declarationsOf(node, checker);
    if (declarations) visitName(node, declarations);
    for (const name of namesAsKey(node, checker)) if (SHARED.has(name)) visitKey(node, name);
    node.forEachChild(visit);
  };
  for (const name of program.getRootFileNames()) visit(program.getSourceFile(name));
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return places;
}

/** A transformer that quotes the names at these places. */
export function quoting(places) {
  return (context) => {
    const { factory } = context;
    const visit = (original) => {
      const node = ts.visitEachChild(original, visit, context);
      const name = original.propertyName ?? original.name;
      if (!name || !SHARED.has(name.text) || name.pos < 0 || !places.has(placeOf(name))) return node;
      const key = factory.createStringLiteral(name.text);
      if (ts.isPropertyAccessChain(node))
        return factory.createElementAccessChain(node.expression, node.questionDotToken, key);
      if (ts.isPropertyAccessExpression(node)) return factory.createElementAccessExpression(node.expression, key);
      if (ts.isBindingElement(node))
        return factory.updateBindingElement(node, undefined, key, node.name, node.initializer);
      if (ts.isShorthandPropertyAssignment(node)) return factory.createPropertyAssignment(key, name);
      return ts.visitEachChild(node, (child) => (child === name ? key : child), context);
    };
    return visit;
  };
}

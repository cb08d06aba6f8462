// Finds the property names that only the library's own code can see, by asking the compiler about every use of each.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

/** Where the library's own objects are declared. The other files also describe the public API and other packages. */
const OWN_FILE =
  /^src\/((errors|json|metadata|contracts|runtime|converters|features|serializer|forms|events)\/|schema\/(scope|definitions)|integrations\/date-fns\/pattern)/;
/** The shortest names go to what most apps load. */
const IN_FEW_BUNDLES =
  /^src\/(forms|events|schema|integrations|features\/(merging|derived|migrations|extension-data|ids|paths|validation|quick-unions))\//;
/** Other releases read these, or their members are looked up by a name in a variable. */
const RECORDED = /Annotations$|^(Migration|DerivedMember|Access|Declaration|ClassSource|Placements)$/;

export const fileOf = (node) => relative('.', node.getSourceFile().fileName).replaceAll('\\', '/');

/** A type that is spelt out in a cast describes someone else's object. */
export function isOwnDeclaration(node) {
  const holder = ts.isParameter(node) ? node.parent.parent : node.parent;
  if (!holder || ts.findAncestor(holder, (outer) => ts.isInterfaceDeclaration(outer) && RECORDED.test(outer.name.text)))
    return false;
  if (!OWN_FILE.test(fileOf(node))) return ts.isClassLike(holder) && fileOf(node).startsWith('src/schema/');
  if (ts.isTypeLiteralNode(holder)) return !ts.findAncestor(holder, ts.isAsExpression);
  return ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isObjectLiteralExpression(holder);
}

/** The declarations of the property that a name stands for. None if the compiler cannot tell, and nothing if it is no property. */
export function declarationsOf(name, checker) {
  const { parent } = name;
  const inType = (type) =>
    (type?.isUnion() ? type.types : [type]).flatMap((part) => part?.getProperty(name.text)?.declarations ?? []);
  if (ts.isPropertyAccessExpression(parent) && parent.name === name)
    return inType(checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(parent.expression))));
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    const isKey = (parent.propertyName ?? parent.name) === name && !parent.dotDotDotToken;
    return isKey ? inType(checker.getTypeAtLocation(parent.parent)) : undefined;
  }
  if (parent.name !== name) return undefined;
  if (ts.isParameterPropertyDeclaration(parent, parent.parent)) return [parent];
  if (ts.isObjectLiteralExpression(parent.parent)) return inType(checker.getContextualType(parent.parent));
  // A method that the platform calls, such as `next`, is known by the interface that its class implements.
  const bases = ts.isClassElement(parent) ? (parent.parent.heritageClauses ?? []).flatMap(({ types }) => types) : [];
  const isMember = ts.isClassElement(parent) || ts.isTypeElement(parent);
  return isMember ? [parent, ...bases.flatMap((base) => inType(checker.getTypeAtLocation(base)))] : undefined;
}

/** The names that an expression stands for where it is used as a key: before `in`, in brackets, or in `Object.hasOwn`. */
export function namesAsKey(node, checker) {
  const { parent } = node;
  const isKey =
    parent &&
    ((parent.operatorToken?.kind === ts.SyntaxKind.InKeyword && parent.left === node) ||
      parent.argumentExpression === node ||
      (parent.arguments?.[1] === node && /Own/.test(parent.expression.getText())));
  const type = isKey && checker.getTypeAtLocation(node);
  return type ? (type.isUnion() ? type.types : [type]).flatMap(({ value }) => value ?? []) : [];
}

/** A member with the top-level declaration that it stands in, such as `Codec.read`. */
export function qualifiedName(member) {
  const top = ts.findAncestor(member, ({ parent }) => ts.isSourceFile(parent));
  return `${top.name?.text}.${member.name?.text}`;
}

/** The members of all public types. */
export function publicMembers() {
  const members = [];
  const visit = (node) => {
    if ((ts.isTypeElement(node) || ts.isClassElement(node)) && node.name) members.push(node);
    node.forEachChild(visit);
  };
  const [, declarations] = readFileSync('api.txt', 'utf8').split('# Declarations');
  visit(ts.createSourceFile('api.ts', declarations, ts.ScriptTarget.Latest, true));
  return members;
}

/** The private names with their uses, the most used first. For `shared`, see shared-names.mjs. */
export function findPrivateNames(program, shared) {
  const checker = program.getTypeChecker();
  const counts = new Map();
  const declared = new Set();
  const taken = new Set([...publicMembers().map(({ name }) => name.text), 'toJSON', 'toString']);
  const visit = (node) => {
    const declarations = ts.isIdentifier(node) ? declarationsOf(node, checker) : undefined;
    const isLoose = declarations?.length === 0 && ts.isObjectLiteralExpression(node.parent.parent);
    const isOwn = isLoose ? OWN_FILE.test(fileOf(node)) : declarations?.length && declarations.every(isOwnDeclaration);
    if (isOwn) counts.set(node.text, (counts.get(node.text) ?? 0) + (IN_FEW_BUNDLES.test(fileOf(node)) ? 0.01 : 1));
    else if (declarations) taken.add(node.text);
    // A key of an object literal alone may be meant for anyone. It is private only if a type of ours declares it.
    if (isOwn && declarations.some(({ parent }) => !ts.isObjectLiteralExpression(parent))) declared.add(node.text);
    for (const name of namesAsKey(node, checker)) taken.add(name);
    node.forEachChild(visit);
  };
  for (const name of program.getRootFileNames()) visit(program.getSourceFile(name));
  for (const name of counts.keys()) if (!declared.has(name)) taken.add(name);
  for (const name of shared) taken.delete(name);
  const own = [...counts.keys()].filter((name) => !taken.has(name));
  own.sort((a, b) => counts.get(b) - counts.get(a) || (a < b ? -1 : 1));
  return new Map(own.map((name) => [name, counts.get(name)]));
}

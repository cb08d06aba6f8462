// Two private properties can have one short name if no object ever has both, or is asked for the one and has the other.
// So for each type this finds all the types that its objects may be seen as, and keeps the names of those apart.
import ts from 'typescript';

const isOptional = ({ flags }) => (flags & ts.SymbolFlags.Optional) !== 0;
const isOurs = ({ declarations = [] }) => !declarations[0]?.getSourceFile().isDeclarationFile;

/** Whether `target` has each private property of `source` from the same declaration, as a subtype does. */
function isExtendedBy(source, target) {
  const inherits = ({ declarations: [own] = [] }) => target.privates.some((other) => other.declarations?.includes(own));
  return source.privates.every(inherits);
}

/** Gives the pairs of types that meet when a `source` is taken for a `target`: items, properties, parameters and results. */
function partsThatMeet(source, target, checker) {
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
  const argumentsOf = (type) => (type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : []);
  const pairs = argumentsOf(source).map((own, index) => [
    own,
    argumentsOf(target)[checker.isArrayType(target) ? 0 : index],
  ]);
  for (const wanted of target.getProperties().filter(isOurs)) {
    const given = source.getProperty(wanted.name);
    if (given) pairs.push([typeOf(given), typeOf(wanted)]);
  }
  const [[given], [wanted]] = [source.getCallSignatures(), target.getCallSignatures()];
  if (!given || !wanted) return pairs;
  // An argument goes the other way.
  const parameters = wanted.parameters.slice(0, given.parameters.length);
  return [
    ...pairs,
    ...parameters.map((parameter, index) => [typeOf(parameter), typeOf(given.parameters[index])]),
    [given.getReturnType(), wanted.getReturnType()],
  ];
}

/** The expression whose object has all the properties of `node`'s, also those that the type of `node` does not show. */
function heirOf(node) {
  const { parent } = node;
  if (ts.isSpreadAssignment(parent)) return parent.parent;
  const isMerged = ts.isCallExpression(parent) && parent.expression.getText() === 'Object.assign';
  return isMerged || ts.isAsExpression(parent) ? parent : undefined;
}

/** One shape for each object type that has a private name. `seenAs` leads to the others that its objects may be. */
function findShapes(program, own) {
  const checker = program.getTypeChecker();
  const shapes = new Map();
  const shapeOf = (type) => {
    if (!shapes.has(type)) {
      const properties = checker.getPropertiesOfType(checker.getApparentType(type));
      const privates = properties.filter((property) => own.has(property.name) && isOurs(property));
      const names = new Set(properties.map(({ name }) => name));
      shapes.set(type, {
        properties,
        names,
        privates,
        isOpen: privates.some(isOptional),
        seenAs: new Set(),
        met: new Set(),
      });
    }
    return shapes.get(type);
  };
  const objectsIn = (type) =>
    (type?.isUnion() ? type.types : type ? [type] : [])
      .map((part) => checker.getBaseConstraintOfType(part) ?? part)
      .filter(({ flags }) => flags & ts.TypeFlags.StructuredType);

  const takeFor = (given, wanted) => {
    for (const source of objectsIn(given)) {
      for (const target of objectsIn(wanted)) {
        const [{ met, seenAs }, other] = [shapeOf(source), shapeOf(target)];
        if (source === target || met.has(target)) continue;
        met.add(target);
        if (other.privates.length > 0) seenAs.add(other);
        for (const pair of partsThatMeet(source, target, checker)) takeFor(...pair);
      }
    }
  };

  const visit = (node) => {
    if (ts.isExpression(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
      const type = checker.getTypeAtLocation(node);
      const heir = heirOf(node);
      for (const part of objectsIn(type)) shapeOf(part).isOpen ||= heir !== undefined;
      if (ts.isExpression(node))
        takeFor(type, heir ? checker.getTypeAtLocation(heir) : checker.getContextualType(node));
      for (const base of node.heritageClauses?.flatMap(({ types }) => types) ?? [])
        takeFor(type, checker.getTypeAtLocation(base));
    }
    node.forEachChild(visit);
  };
  for (const name of program.getRootFileNames()) program.getSourceFile(name).forEachChild(visit);

  const all = [...shapes.values()].filter(({ privates }) => privates.length > 0);
  // An object may also come back from `unknown` as a subtype. That matters only if it can then gain a property.
  for (const target of all.filter(({ isOpen }) => isOpen))
    for (const source of all) if (isExtendedBy(source, target)) source.seenAs.add(target);
  return all;
}

/** For each of the private names, those that must not get the same short name. `neighbours` stand beside them unchanged. */
export function findRivals(program, own) {
  const rivals = new Map([...own].map((name) => [name, new Set()]));
  const neighbours = new Set();
  for (const shape of findShapes(program, own)) {
    for (const name of shape.names) if (!own.has(name)) neighbours.add(name);
    const reached = new Set([shape]);
    for (const { seenAs } of reached) for (const other of seenAs) reached.add(other);
    const names = new Set([...reached].flatMap(({ privates }) => privates.map(({ name }) => name)));
    for (const name of names) for (const other of names) rivals.get(name).add(other);
  }
  return { rivals, neighbours };
}

// Two private properties can have one short name if no object ever has both, or is asked for the one and has the other.
// So for each type this finds all the types that its objects may be seen as, and keeps the names of those apart.
import ts from 'typescript';

const isOptional = ({ flags }) => (flags & ts.SymbolFlags.Optional) !== 0;

/** By names alone, which errs on the safe side. */
function mayBeAssigned(source, target) {
  const has = ({ name }) => source.names.has(name);
  return target.properties.some(has) && target.properties.every((property) => isOptional(property) || has(property));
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
      const privates = properties.filter(({ name }) => own.has(name));
      const names = new Set(properties.map(({ name }) => name));
      shapes.set(type, { properties, names, privates, isOpen: privates.some(isOptional), seenAs: new Set() });
    }
    return shapes.get(type);
  };
  const shapesOf = (type) =>
    (type?.isUnion() ? type.types : type ? [type] : []).map(shapeOf).filter(({ privates }) => privates.length > 0);

  const visit = (node) => {
    if (ts.isExpression(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
      const heir = heirOf(node);
      const wanted = heir ? checker.getTypeAtLocation(heir) : ts.isExpression(node) && checker.getContextualType(node);
      for (const shape of shapesOf(checker.getTypeAtLocation(node))) {
        shape.isOpen ||= heir !== undefined;
        for (const other of shapesOf(wanted || undefined)) shape.seenAs.add(other);
      }
    }
    node.forEachChild(visit);
  };
  for (const name of program.getRootFileNames()) program.getSourceFile(name).forEachChild(visit);

  const all = [...shapes.values()].filter(({ privates }) => privates.length > 0);
  // An object may also change its type inside a list or a callback. That matters only if it can then gain a property.
  for (const target of all.filter(({ isOpen }) => isOpen))
    for (const source of all) if (mayBeAssigned(source, target)) source.seenAs.add(target);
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

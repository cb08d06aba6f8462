/** The part inside any optional, nullable, array and tuple, and how many arrays are around it. */
export function innermost(part, dimensions = 0) {
  if (part.kind === 'optional' || part.kind === 'nullable') return innermost(part.of, dimensions);
  return part.kind === 'array' || part.kind === 'tuple' ? innermost(part.of, dimensions + 1) : { part, dimensions };
}

/** A new class for each model, each from its own source text, as in a real program. */
export function declareClasses(models) {
  return new Map(models.map((model) => [model, new Function(`return class ${model.name} {}`)()]));
}

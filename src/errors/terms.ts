// A remedy must be in the user's own terms. The nearest class around a problem knows how its members are declared.
import { type Problem, partsOf } from './issue';

/** A strict class is declared in TypeScript's terms. Its `source` shows that the build keeps the descriptors in step. */
export interface Terms {
  readonly isStrict?: boolean;
  readonly source?: unknown;
}

/** Chooses one wording of the remedy for good. */
export function inTermsOf({ isStrict, source }: Terms, problem: Problem): Problem {
  const [reason, remedy, inTypeScript] = partsOf(problem.text);
  if (!inTypeScript) return problem;
  const fixed = `${inTypeScript} Then run "jsonwright check --fix".`;
  return { ...problem, text: [reason, source ? inTypeScript : isStrict ? fixed : remedy] };
}

import { type Path, type Problem, type Words, partsOf } from '../errors/issue';
import { getOwn } from '../json/value';
import type { Reading } from './reading';

/** A path in the JSON as a path in the form, whose indexes may have gaps. */
function sentPath(path: Path, json: unknown, { indexes }: Reading): Path {
  let holder = json;
  return path.map((key) => {
    const sent = typeof key === 'number' ? indexes.get(holder)?.[key] : undefined;
    holder = typeof holder === 'object' && holder !== null ? getOwn(holder, key) : undefined;
    return sent ?? key;
  });
}

function withHint(text: Words, hint: Words): Words {
  const [reason, ...advice] = partsOf(text);
  const [note, remedy] = partsOf(hint);
  return remedy ? [`${reason} ${note}`, remedy] : [`${reason} ${note}`, ...advice];
}

function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => String(key) === String(path[index]));
}

/** The form's own problems, and those of the converters that are not just their consequence. */
export function allProblems(converted: readonly Problem[], json: unknown, reading: Reading): Problem[] {
  const { maxIssues } = reading.settings;
  const own = reading.problems.slice(0, maxIssues);
  const follows = ({ code, path }: Problem): boolean =>
    own.some((cause) => startsWith(path, cause.path) || (code === 'type' && startsWith(cause.path, path)));
  const others = converted.map((problem) => {
    const path = sentPath(problem.path, json, reading);
    const hint = reading.hints.get(JSON.stringify(path));
    return { ...problem, path, text: hint ? withHint(problem.text, hint) : problem.text };
  });
  return [...own, ...others.filter((problem) => !follows(problem))].slice(0, maxIssues);
}

// Runs class-validator on what was read, and puts its errors at their JSON paths.
import type { Contracts } from '../../contracts/feature';
import type { Issue, Path } from '../../errors/issue';
import { formatPath, shorten, toIssue } from '../../errors/message';
import { type Place, placeOf } from '../../features/validation/places';

/** The part of class-validator's `ValidationError` that is used. */
type ValidationError = {
  readonly property: string;
  readonly constraints?: Readonly<Record<string, string>>;
  readonly children?: readonly ValidationError[];
};

export type Validate = (instance: object) => Promise<readonly ValidationError[]> | readonly ValidationError[];

const LONGEST_TEXT = 300;

/** The built-in messages begin with the property, which a client does not know. */
function withKey(text: string, property: string, key: Path[number] | undefined): string {
  const lead = ['', 'each value in ', 'nested property '].find((words) => text.startsWith(`${words}${property} `));
  return lead === undefined || typeof key !== 'string' ? text : lead + key + text.slice(lead.length + property.length);
}

function issuesAt(parent: Place, errors: readonly ValidationError[], resolver: Contracts): Issue[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const place = property === undefined ? parent : placeOf(parent, String(property), resolver);
    const { path } = place;
    // A value without rules is not at fault, and Nest's own pipe takes it too.
    const texts = Object.entries(constraints).filter(([name]) => name !== 'unknownValue');
    return [
      ...texts.map(([, text]) =>
        toIssue({ code: 'validation', path, text: shorten(withKey(text, property, path.at(-1)), LONGEST_TEXT) }),
      ),
      ...issuesAt(place, children, resolver),
    ];
  });
}

/** Of an instance, or of each item of a list. */
export async function validationIssues(value: unknown, validate: Validate, resolver: Contracts): Promise<Issue[]> {
  const issues: Issue[] = [];
  for (const [index, item] of (Array.isArray(value) ? (value as unknown[]) : [value]).entries()) {
    if (typeof item !== 'object' || item === null) continue;
    const found = issuesAt({ value: item, path: [], prefix: '' }, await validate(item), resolver);
    for (const issue of found) issues.push(Array.isArray(value) ? below(index, issue) : issue);
  }
  return issues;
}

/** The issue as seen from the list or the request that holds its root. */
export function below(key: string | number, issue: Issue): Issue {
  return { ...issue, path: [key, ...issue.path], message: issue.message.replace('$', () => formatPath([key])) };
}

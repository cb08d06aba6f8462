import { type Position, type Problem, partsOf } from '../errors/issue';
import { shorten } from '../errors/message';
import { MAX_DIGITS } from './limits';
import { START, advance } from './position';
import { Scanner, type Syntax } from './scanner';
import type { Key } from './value';

interface Step {
  readonly next: Map<Key, Step>;
  offset: number;
}

/** A converter quotes the double that it was given, which may be rounded. The sender knows only the digits in the text. */
function withSentDigits(problem: Problem, text: string, offset: number): Problem {
  const [reason, ...advice] = partsOf(problem.text);
  const digits = /^[-+.\de]+/i.exec(text.slice(offset, offset + MAX_DIGITS))?.[0];
  if (!digits || problem.code === 'thrown') return problem;
  const quoted = reason.replace(`the number ${Number(digits)}`, `the number ${shorten(digits)}`);
  return { ...problem, text: [quoted, ...advice] };
}

/** Gives each problem the position of its value, or of the nearest container if the value is missing. One pass. */
export function locate(problems: readonly Problem[], text: string, syntax: Syntax): Problem[] {
  const top: Step = { next: new Map(), offset: 0 };
  const trails = problems.map(({ path }) => {
    let step = top;
    return [0, ...path].map((key) => {
      if (!step.next.has(key)) step.next.set(key, { next: new Map(), offset: -1 });
      return (step = step.next.get(key)!);
    });
  });
  new Scanner(text, syntax, Infinity, true).scan<Step | undefined>(top, {
    value(parent, scanner) {
      const step = parent?.next.size ? parent.next.get(scanner.key()) : undefined;
      if (step) step.offset = scanner.start;
      return step;
    },
  });
  // The greatest offset is the deepest step that exists, in the last of any repeated keys.
  const offsets = trails.map((trail) => trail.reduce((most, step) => Math.max(most, step.offset), 0));
  const positions = new Map<number, Position>();
  let [position, passed] = [START, 0];
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    positions.set(offset, (position = advance(position, text, offset, passed)));
    passed = offset;
  }
  return problems.map((problem, index) => ({
    ...withSentDigits(problem, text, offsets[index]!),
    position: positions.get(offsets[index]!),
  }));
}

// Arrays, tuples, and their intersections with each other and with object types.
import type * as TS from 'typescript';
import type { Form } from './form';
import { readJoint } from './read-joint';
import { isList, mayBeBrand } from './sorts';
import { type TypeReader, hasFlags, noJsonForm, partsOfAll } from './type-reader';

/** What one type demands of a list. */
interface Demand {
  /** By place. An object type may leave gaps. */
  readonly head: readonly (TS.Type | undefined)[];
  /** The type of the items after `head`, if it says. */
  readonly rest: TS.Type | undefined;
  readonly tail: readonly TS.Type[];
  /** Both count without `tail`. */
  readonly least: number;
  readonly most: number;
}

/** Only so many places are spelt out for a `length`. */
const LONGEST = 1000;

function tupleDemand({ ts, checker }: TypeReader, type: TS.TupleTypeReference): Demand {
  const { minLength, elementFlags } = type.target;
  const types = checker.getTypeArguments(type).slice(0, elementFlags.length);
  const at = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  if (at < 0) return { head: types, rest: undefined, tail: [], least: minLength, most: types.length };
  const tail = types.slice(at + 1);
  return { head: types.slice(0, at), rest: types[at], tail, least: minLength - tail.length, most: Infinity };
}

/** An array, or an object type such as `{ 0: T }` or `{ length: 2 }`. Nothing if it has a key that no list has. */
function keyedDemand(reader: TypeReader, type: TS.Type): Demand | undefined {
  const { ts, checker, program } = reader;
  const head: (TS.Type | undefined)[] = [];
  let [least, most] = [0, Infinity];
  for (const property of checker.isArrayType(type) ? [] : type.getProperties()) {
    const held = checker.getTypeOfSymbol(property);
    const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
    const isArrays = property.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
    if (/^(0|[1-9]\d{0,2})$/.test(property.name)) {
      head[Number(property.name)] = held;
      if (!isOptional) least = Math.max(least, Number(property.name) + 1);
    } else if (property.name === 'length') {
      if (held.isNumberLiteral() && held.value <= LONGEST) least = most = held.value;
      else if (!hasFlags(held, ts.TypeFlags.Number)) return undefined;
    } else if (!isOptional && !mayBeBrand(property) && !(isArrays && isList(reader, type))) return undefined;
  }
  const rest = checker.getIndexTypeOfType(type, ts.IndexKind.Number);
  return { head, rest, tail: [], least, most: rest && hasFlags(rest, ts.TypeFlags.Never) ? head.length : most };
}

/** `[a, b?]` is one of `[a]` and `[a, b]`. */
export function readList(reader: TypeReader, types: readonly TS.Type[]): Form {
  const { checker } = reader;
  const parts = partsOfAll(types);
  const demands = parts.flatMap(
    (part) =>
      (checker.isTupleType(part) ? tupleDemand(reader, part as TS.TupleTypeReference) : keyedDemand(reader, part)) ??
      [],
  );
  const least = Math.max(...demands.map((demand) => demand.least));
  const most = Math.min(...demands.map((demand) => demand.most));
  const ending = demands.find(({ tail }) => tail.length > 0);
  // Places that are counted from the end go only with a list of the same build, or with an array.
  const isTooMixed =
    ending &&
    demands.some(
      ({ head, tail, most }) =>
        most < Infinity ||
        (head.length + tail.length > 0 && (head.length !== ending.head.length || tail.length !== ending.tail.length)),
    );
  if (demands.length < parts.length || least > most || isTooMixed) return noJsonForm(reader, types[0]!);

  const needsCast = parts.length > 1 || !(checker.isArrayType(parts[0]!) || checker.isTupleType(parts[0]!));
  const itemOf = (typeIn: (demand: Demand) => TS.Type | undefined, isPresent: boolean): Form => {
    const held = demands.flatMap((demand) => typeIn(demand) ?? []);
    return held.length === 1 && !isPresent ? reader.read(held[0]!) : readJoint(reader, held, false);
  };
  const length = Math.min(most, Math.max(least, ...demands.map(({ head }) => head.length)));
  const head = Array.from({ length }, (_, at) => itemOf((demand) => demand.head[at] ?? demand.rest, at >= least));
  const rest = most > length ? itemOf((demand) => demand.rest, false) : undefined;
  if (rest && length === 0 && !ending) return { kind: 'array', item: rest, needsCast };
  const tail = ending?.tail.map((_, at) => itemOf((demand) => demand.tail[at] ?? demand.rest, false)) ?? [];
  const longest: Form = rest
    ? { kind: 'tuple', items: [...head, rest, ...tail], restAt: length, needsCast }
    : { kind: 'tuple', items: head, needsCast };
  const shorter = head.slice(least).map((_, extra): Form => ({ kind: 'tuple', items: head.slice(0, least + extra) }));
  return shorter.length > 0 ? { kind: 'union', items: [...shorter, longest] } : longest;
}

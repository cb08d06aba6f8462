import { Overlap } from '../contracts/overlap';
import { type ShapeOf, shapeOf } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import { isObject } from '../json/value';
import type { Binder, Bound } from './bound';
import { byShapeConverter } from './by-shape';
import type { Alternative } from './choose';

/** Their values are their JSON, so it does not matter which of two such cases reads it. */
const SELF_WRITTEN = /^(string|number|int|boolean|literal|uuid|uri|any)$/;

export function oneOfConverter({ cases }: ShapeOf<'oneOf'>, binder: Binder, coerce: boolean): Bound {
  if (cases.length === 0) throw setupError('t.oneOf needs at least one type.');
  const overlap = new Overlap(binder.resolver);
  const casesFrom = (source: Binder): Alternative[] =>
    cases.map((type) => ({
      shape: shapeOf(type),
      bound: source.bind(type, coerce),
      covers(other) {
        const harmless = [this.shape, other.shape].every((side) => SELF_WRITTEN.test(side.kind) && !('as' in side));
        return (
          !harmless &&
          overlap.covers(
            type,
            cases.find((item) => shapeOf(item) === other.shape)!,
          )
        );
      },
    }));
  return byShapeConverter('t.oneOf', binder, casesFrom, (value, alternatives) =>
    alternatives.findIndex(
      ({ shape }) => shape.kind === 'class' && isObject(value) && Object.getPrototypeOf(value) === shape.of.prototype,
    ),
  );
}

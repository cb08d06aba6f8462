import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { oneOfConverter } from '../unions/by-shape';
import { favouring, lazyShortlist } from '../unions/favourites';
import { byTable } from './by-table';

/** The search is built only if a value needs it. Its cases are then checked against each other, though nobody walks the whole type. */
export function withLazySearch(cases: readonly Type[], registry: Registry, isLarge: boolean = false): TypeConverter {
  const search = lazy(() => {
    const converter = oneOfConverter({ kind: 'oneOf', cases }, registry, false);
    converter.parts!('read');
    return converter;
  });
  return favouring(cases, registry, false, search, (isWriting) =>
    lazyShortlist(cases, registry, false, isWriting, isLarge ? byTable : undefined),
  );
}

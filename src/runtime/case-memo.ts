import type { Problem } from '../errors/issue';

/** How choosing by shape ended for one container. */
export interface BestCase {
  /** The winning case, or -1. */
  readonly index: number;
  readonly result: unknown;
  readonly penalty: number;
  readonly problems: readonly Problem[];
}

/** Lives as long as the outermost search for a best case, so that no nested one runs twice for one container. */
export interface CaseMemo {
  readonly made: Map<object, Map<unknown, BestCase>>;
  /** The winners are being run once more, because references made by losing cases had to be dropped. */
  replaying: boolean;
}

import type { Problem } from '../errors/issue';

/** How choosing by shape ended for one container. */
export interface Choice {
  /** The winning case, or -1. */
  readonly index: number;
  readonly result: unknown;
  readonly penalty: number;
  readonly problems: readonly Problem[];
}

/** Lives as long as the outermost choice, so that no nested one is made twice for the same container. */
export interface Choices {
  readonly made: Map<object, Map<unknown, Choice>>;
  /** The winners are being run once more, because references made by losing cases had to be dropped. */
  replaying: boolean;
}

type AnyIterator = AsyncIterator<unknown> | Iterator<unknown>;
type Step = IteratorResult<unknown>;

export type Chunk = string | Uint8Array | ArrayBuffer;

/** The part of a web stream that is used. */
export type WebStream = {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
};

type Given = AsyncIterable<unknown> | Iterable<unknown> | WebStream;

const DONE = { done: true, value: undefined } as const;

function ignore(): void {}

/** A web stream's own iterator would cancel it only after the pending read. Its reader cancels at once. */
function webIterator(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    async next() {
      let step: Step = DONE;
      try {
        return (step = (await reader.read()) as Step);
      } finally {
        if (step.done) reader.releaseLock();
      }
    },
    async return() {
      const cancelling = reader.cancel();
      reader.releaseLock();
      await cancelling;
      return DONE;
    },
  };
}

export function isSource(value: unknown): value is Given {
  const given = Object(value) as object;
  return given === value && (Symbol.asyncIterator in given || Symbol.iterator in given || 'getReader' in given);
}

/** Takes values from a Node stream, a web stream or an iterable, and can close it at any moment. */
export class Source implements AsyncIterableIterator<unknown> {
  /** Whether the consumer has left. The source then seems to end, but what it gave is not whole. */
  isStopped: boolean = false;
  private state: 'unread' | 'reading' | 'paused' | 'closed' = 'unread';
  private iterator: AnyIterator | undefined;
  private endRead: ((step: Step) => void) | undefined;

  constructor(private readonly given: Given) {}

  /** Makes leaving `output` stop this source. A generator alone would first wait for its pending read. */
  closedBy<T>(output: AsyncGenerator<T>): AsyncIterable<T> {
    for (const method of ['return', 'throw'] as const) {
      const leave = output[method].bind(output);
      output[method] = (value: unknown) => {
        const stopping = this.stop().catch(ignore);
        return leave(value).finally(() => stopping);
      };
    }
    return output;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Step> {
    if (this.isStopped) return this.return();
    return new Promise((resolve, reject) => {
      this.endRead = resolve;
      this.read().then(resolve, reject);
    });
  }

  /** Closes the source between two reads, as leaving a loop over it does. */
  async return(): Promise<Step> {
    if (this.state === 'paused') {
      this.state = 'closed';
      await this.open().return?.();
    }
    return DONE;
  }

  private open(): AnyIterator {
    const { given } = this;
    return (this.iterator ??=
      'getReader' in given
        ? webIterator(given)
        : Symbol.asyncIterator in given
          ? given[Symbol.asyncIterator]()
          : given[Symbol.iterator]());
  }

  private async read(): Promise<Step> {
    let step: Step = DONE;
    this.state = 'reading';
    try {
      const next = await this.open().next();
      // As in `for await`, the promises of a sync iterable are awaited.
      return (step =
        Symbol.asyncIterator in this.given ? next : ({ done: next.done, value: await next.value } as Step));
    } finally {
      if (this.state === 'reading') this.state = step.done ? 'closed' : 'paused';
    }
  }

  /** A paused source is left to the output, which closes it on its way out. */
  private async stop(): Promise<void> {
    const { state } = this;
    this.isStopped = true;
    if (state === 'paused' || state === 'closed') return;
    this.state = 'closed';
    this.endRead?.(DONE);
    // A Node stream's iterator closes it only between two reads.
    const stream = this.given as { pipe?: unknown; destroy?(): void };
    if (stream.pipe) stream.destroy?.();
    const closing = Promise.resolve(this.open().return?.()).catch(ignore);
    // A generator returns only after its pending read, which may never end.
    if (state === 'unread') await closing;
  }
}

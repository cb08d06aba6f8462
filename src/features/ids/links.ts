// The `@JsonId`s and `t.ref`s of one call. A member that holds a reference is read last, when every id is known, and the
// hooks that could see it wait for it.
import { nameOf } from '../../contracts/classes';
import { type Problem, withWholePath } from '../../errors/issue';
import { quoteInput } from '../../errors/message';
import { type Holder, type Key, prototypeOf } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import { putOffInTrial } from '../../runtime/attempt';
import type { Call, CallState } from '../../runtime/call';
import type { Class } from '../../types/model';

/** A step that waits for the end of the document. A failure is reported at `holder[key]`, or at `holder`. */
export interface Waiting {
  readonly holder: Holder;
  readonly key?: Key | undefined;
  run(): unknown;
}

/** Two instances of one class have this id. */
const REPEATED = Symbol('repeated');

function pathsIn(root: unknown): (holder: Holder) => Key[] {
  const parents = new Map<unknown, [Holder, Key] | undefined>([[root, undefined]]);
  for (const holder of parents.keys() as Iterable<Holder>) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const part: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      if (typeof part === 'object' && part !== null && !ArrayBuffer.isView(part) && !parents.has(part))
        parents.set(part, [holder, key]);
    }
  }
  return (holder) => {
    const path: Key[] = [];
    for (let step = parents.get(holder); step; step = parents.get(step[0])) path.push(step[1]);
    return path.reverse();
  };
}

export class Links implements CallState {
  readonly name: string = 'links';
  readonly members: Waiting[] = [];
  readonly hooks: Waiting[] = [];
  /** Writing: the references, as the class and the id that each asks for. */
  readonly wanted: [Class, unknown][] = [];
  /** By prototype, and then by id. */
  private readonly byClass = new Map<unknown, Map<unknown, object | typeof REPEATED>>();

  /** An instance that is written twice is read as two, so `isWritten` counts it each time. */
  add(id: unknown, instance: object, isWritten: boolean): void {
    const prototype = prototypeOf(instance);
    let byId = this.byClass.get(prototype);
    if (!byId) this.byClass.set(prototype, (byId = new Map<unknown, object | typeof REPEATED>()));
    const known = byId.get(id);
    const isOnly = known === undefined || (known === instance && !isWritten);
    byId.set(id, isOnly ? instance : REPEATED);
  }

  /** The one instance of `type` with this id, or else why there is none. */
  find(type: Class, id: unknown): object | string {
    let instance: object | typeof REPEATED | undefined;
    for (const [prototype, byId] of this.byClass) {
      const found = byId.get(id);
      if (found && (prototype === type.prototype || isInstanceOf(prototype, type)))
        instance = instance ? REPEATED : found;
    }
    if (typeof instance === 'object') return instance;
    return `${instance ? 'more than one' : 'no'} ${nameOf(type)} in the document has the id ${quoteInput(id)}.`;
  }

  /** An object's hooks wait if a link inside it, or before it, does. */
  postpones(holder: Holder, run: () => unknown, call: Call): boolean {
    if (this.members.length === 0 && !call.trials?.needsReplay) return false;
    firmLinks(call)?.hooks.push({ holder, run });
    return true;
  }

  finish(json: unknown, call: Call): unknown {
    return call.root ? this.settle(call, json) : this.checkWritten(call);
  }

  /** Runs the waiting members, and then the hooks. Gives the call's failure, or nothing. */
  private settle(call: Call, root: unknown): unknown {
    const problems: Problem[] = [];
    let pathTo: ReturnType<typeof pathsIn> | undefined;
    for (const steps of [this.members, this.hooks]) {
      for (const step of steps) {
        if (typeof step.run() !== 'symbol') continue;
        const { holder, key } = step;
        const path = [...(pathTo ??= pathsIn(root))(holder), ...(key === undefined ? [] : [key])];
        for (const problem of call.problems.map(withWholePath))
          problems.push({ ...problem, path: [...path, ...problem.path] });
        if (call.isFull(problems)) break;
      }
      steps.length = 0;
      if (problems.length > 0) return call.reject(problems);
    }
    return undefined;
  }

  /** A reference to what was not written would not read back. */
  private checkWritten(call: Call): unknown {
    const fault = this.wanted.map(([type, id]) => this.find(type, id)).find((found) => typeof found === 'string');
    return fault && call.reject([{ code: 'reference', path: [], text: `a t.ref could not be read back: ${fault}` }]);
  }
}

/** The call's links, or nothing while a case is only being tried. */
export function firmLinks(call: Call): Links | undefined {
  const links = call.stateOf<Links>('links') ?? call.keep(new Links());
  return putOffInTrial(call) ? undefined : links;
}

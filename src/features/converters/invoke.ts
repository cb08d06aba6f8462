// Calling the `read` or the `write` of a user's converter, with its context.
import { ANY } from '../../contracts/descriptors';
import { applyNaming } from '../../contracts/naming';
import { setupError } from '../../errors/json-error';
import type { Holder, Key } from '../../json/value';
import { type Call, type CallState, FAIL } from '../../runtime/call';
import type { Direction, Registry, TypeConverter } from '../../runtime/converter';
import type { AnyConverter, ConverterContext, Infer, Type } from '../../types/model';
import { digitsInCopyOf } from '../exact-numbers/copied-digits';
import { referencesOf } from '../references/state';

/** A user's converter, and what stands behind it. */
export interface Link {
  readonly custom: AnyConverter;
  readonly type: Type;
  readonly coerce: boolean;
  readonly next: () => TypeConverter;
  /** Builds the converter of its wire type, which never leads back to it. */
  readonly wire: () => TypeConverter;
  /** The type itself may allow `null`, so the next converter decides. */
  readonly forwardsNull: boolean;
}

/** The containers that `ctx.write` has returned, which are JSON already. */
class Written implements CallState {
  readonly name: string = 'written';
  readonly values = new Set<unknown>();

  hasWritten(value: object): boolean {
    return this.values.has(value);
  }
}

/** One run of a converter's `read` or `write`, and what its context does. */
class Run {
  constructor(
    private readonly link: Link,
    private readonly registry: Registry,
    readonly call: Call,
    /** The JSON or the value that the converter was given. */
    readonly input: unknown,
    readonly depth: number,
    private readonly holder: Holder | undefined,
    private readonly key: Key | undefined,
  ) {}

  /** Its functions need no `this`, so a converter may destructure them. */
  context(): ConverterContext {
    const { settings } = this.call;
    return {
      type: this.link.type,
      options: settings,
      resolver: this.registry.resolver,
      context: settings.context,
      name: (name) => applyNaming(this.call.settings.naming, name),
      read: <T extends Type>(json: unknown, type: T, at?: Key) => this.read(json, type, at) as Infer<T>,
      write: (value, type = ANY, at) => this.write(value, type, at),
      readDefault: <T>(json: unknown) => this.readDefault(json) as T,
      writeDefault: (value) => this.writeDefault(value),
    };
  }

  private read(json: unknown, type: Type, at: Key | undefined): unknown {
    const { call, input } = this;
    const depth = this.depthOf(json, at);
    if (depth > call.maxDepth) return this.orThrow(call.tooDeep(), at);
    const inside = at !== undefined && typeof input === 'object' && input !== null;
    const converter = this.registry.prepare(type, 'read');
    return this.orThrow(converter.read(json, call, depth, inside ? input : this.holder, inside ? at : this.key), at);
  }

  private write(value: unknown, type: Type, at: Key | undefined): unknown {
    const { call } = this;
    const depth = this.depthOf(value, at);
    if (depth > call.maxDepth) return this.orThrow(call.tooDeep(), at);
    return this.finished(writeInside(this.input, this.registry.prepare(type, 'write'), value, call, depth), at);
  }

  private readDefault(json: unknown): unknown {
    const next = this.registry.check(this.link.next(), 'read');
    return this.orThrow(next.read(json, this.call, this.depth, this.holder, this.key));
  }

  private writeDefault(value: unknown): unknown {
    const next = this.registry.check(this.link.next(), 'write');
    return this.finished(writeInside(this.input, next, value, this.call, this.depth));
  }

  /** Passing the value on whole stays at its depth. Anything else goes down a level, which ends a runaway recursion. */
  private depthOf(part: unknown, at: Key | undefined): number {
    return part === this.input && at === undefined ? this.depth : this.depth + 1;
  }

  private orThrow(result: unknown, at?: Key): unknown {
    if (this.call.under(at, result) === FAIL) throw this.call.error();
    return result;
  }

  private finished(json: unknown, at?: Key): unknown {
    if (typeof this.orThrow(json, at) === 'object')
      (this.call.stateOf<Written>('written') ?? this.call.keep(new Written())).values.add(json);
    return json;
  }
}

/** Writes `part` as something inside `own`, so that a cycle through a converter is found. */
export function writeInside(own: unknown, converter: TypeConverter, part: unknown, call: Call, depth: number): unknown {
  if (part === own || typeof own !== 'object') return converter.write(part, call, depth);
  call.ancestors.push(own);
  return call.leave(converter.write(part, call, depth));
}

/** Whether a function's source shows that it cannot see a second argument. */
function takesNoContext(run: unknown): boolean {
  const source = typeof run === 'function' ? Function.prototype.toString.call(run) : '';
  return (
    /^[\w$\s]*(=>|\(\s*([\w$]*|{[\w$\s,:]*})\s*\))/.test(source) && !/\b(arguments|eval|native code)\b/.test(source)
  );
}

/** Runs one function of a converter, which may look at its input twice and change what it is handed. */
export class Invoker {
  private active: Run | undefined = undefined;

  /** The function, if it takes no context. A context is most of what a small converter costs. */
  private readonly simple: unknown;

  constructor(
    private readonly link: Link,
    private readonly registry: Registry,
    private readonly direction: Direction,
  ) {
    const own = link.custom[direction];
    this.simple = takesNoContext(own) ? own : undefined;
  }

  invoke(input: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    const { custom } = this.link;
    const own = (this.direction === 'read' ? custom.read : custom.write) as (input: unknown) => unknown;
    if (own !== this.simple) return this.invokeWith(new Run(this.link, this.registry, call, input, depth, holder, key));
    try {
      return own.call(custom, input);
    } catch (error) {
      return call.threw(error, 'the converter');
    }
  }

  private invokeWith(run: Run): unknown {
    const { call, input } = run;
    const {
      active: outer,
      link: { custom },
    } = this;
    if (outer?.call === call && outer.input === input) {
      if (run.depth > outer.depth && typeof input === 'object') return call.cycle();
      throw setupError(
        `A converter hands its own input back to itself. Use ctx.${this.direction}Default to reach the next converter.`,
      );
    }
    const { reuse, foreign, findDigits } = call;
    const { length } = call.ancestors;
    this.active = run;
    call.findDigits = digitsInCopyOf(input);
    call.reuse = false;
    // What a converter hands on is a copy or its own making. Only a `$ref` can lead back into the caller's value.
    if (!referencesOf(call)) call.foreign = undefined;
    try {
      return this.direction === 'read' ? custom.read!(input, run.context()) : custom.write!(input, run.context());
    } catch (error) {
      call.ancestors.length = length;
      return call.threw(error, 'the converter');
    } finally {
      call.reuse = reuse;
      call.foreign = foreign;
      call.findDigits = findDigits;
      this.active = outer;
    }
  }
}

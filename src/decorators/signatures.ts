type MemberContext<Value> =
  | ClassFieldDecoratorContext<never, Value>
  | ClassGetterDecoratorContext<never, Value>
  | ClassSetterDecoratorContext<never, Value>
  | ClassAccessorDecoratorContext<never, Value>;

/** A decorator for a field or accessor, in either dialect. */
export interface JsonMemberDecorator {
  <Value>(value: unknown, context: MemberContext<Value>): void;
  (prototype: object, property: string, descriptor?: PropertyDescriptor): void;
}

/** A decorator for a class, in either dialect. */
export type JsonClassDecorator = (
  type: NewableFunction | CallableFunction | object,
  context?: ClassDecoratorContext<never>,
) => void;

/** A decorator for a method, in either dialect. */
export interface JsonMethodDecorator {
  (method: CallableFunction, context: { readonly kind: 'method' }): void;
  (owner: object, name: string, descriptor: PropertyDescriptor): void;
}

/** The value of a signal, which is what `@JsonSignal` reads. */
type HeldBy<Declared> = Declared extends { (): unknown; set(value: infer Held): void } ? Held : never;

/** Adds nothing where `Read` can be stored in `Declared`, and an impossible demand where it cannot. */
type Fitting<Read, Declared> = unknown extends Read
  ? unknown
  : [Read] extends [Declared | HeldBy<Declared>]
    ? unknown
    : { readonly '@JsonType does not fit the declared type': [Read, Declared] };

/** A member decorator that compiles only on a member that can hold a `Read`. */
export interface JsonTypeDecorator<Read> {
  <Value>(value: unknown, context: MemberContext<Value> & NoInfer<Fitting<Read, Value>>): void;
  <Owner extends object, Property extends string>(
    prototype: Owner,
    property: Property & NoInfer<Property extends keyof Owner ? Fitting<Read, Owner[Property]> : unknown>,
    descriptor?: PropertyDescriptor,
  ): void;
}

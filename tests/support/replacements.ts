/** The ways in which other libraries' class decorators put something else in place of a class. */
export const REPLACEMENTS: Record<string, <C>(type: C, context?: unknown) => C> = {
  'a function with the same prototype': (type: any): any => {
    const wrapper = function (...args: unknown[]) {
      return Reflect.construct(type, args, new.target);
    };
    wrapper.prototype = type.prototype;
    return wrapper;
  },
  'a subclass': (type: any): any => class extends type {},
  'a subclass of the same name': (type: any): any =>
    Object.defineProperty(class extends type {}, 'name', { value: type.name }),
  'a proxy': (type: any): any => new Proxy(type, {}),
};

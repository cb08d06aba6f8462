// Draws classes in which several features meet, and instances whose hidden members hold a secret.
import {
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonMigrate,
  JsonName,
  JsonPath,
  JsonSerializable,
  JsonType,
  JsonValidate,
  JsonVersion,
  type Type,
  annotate,
  defineConverter,
  omit,
  t,
} from 'jsonwright';
import type { Dice } from './random-types';

export const SECRET = 'top secret';
export const SHOWN = 'in plain view';
/** Under these, each kind of hidden member is hidden. */
export const HIDING = { version: 1, groups: ['guest'] };

export interface Field {
  property: string;
  /** The keys that lead to it in the JSON of its class. A flattened member has none. */
  keys: string[];
  /** Whether input can set it. */
  isRead: boolean;
  /** Of a member that holds one instance, and that a merge goes into. */
  inner?: Model;
  isTagged?: boolean;
  decorators: any[];
  value(): unknown;
}

export interface Model {
  type: any;
  fields: Field[];
  migrates: boolean;
  value(): any;
}

const HIDDEN: [() => any, isRead: boolean][] = [
  [() => JsonIgnore(), false],
  [() => JsonIgnore('writing'), true],
  [() => JsonIgnore(() => true), true],
  [() => JsonGroups('admin'), false],
  [() => JsonVersion({ since: 2 }), false],
];

export class Models {
  private names = 0;

  /** With `isLikeJson`, an instance has the keys and the containers of its own JSON, and so can be read. */
  constructor(
    private readonly dice: Dice,
    private readonly isLikeJson = false,
  ) {}

  /** A class that can be flattened has no key, constructor or tag of its own. */
  model(depth: number, isSimple = false): Model {
    const { dice } = this;
    const keepsOthers = !isSimple && dice.chance(3);
    const fields = [
      ...dice.many(1, 2, () => this.shown(!keepsOthers && !isSimple && !this.isLikeJson)),
      ...dice.many(1, 3, () => this.hidden()),
      ...(depth > 0 ? dice.many(1, 2, () => this.nested(depth - 1)) : []),
    ];
    const passed = !isSimple && dice.chance(3) ? fields[0].property : undefined;
    const type: any = classOf(`Model${this.names++}`, fields, passed);
    const migrates = !isSimple && dice.chance(3);
    annotate(
      type,
      {
        ...Object.fromEntries(fields.map(({ property, decorators }) => [property, decorators])),
        ...(keepsOthers ? { rest: [JsonExtensionData()] } : {}),
      },
      [
        JsonSerializable(),
        JsonName(type.name),
        ...(passed ? [JsonConstructor(passed)] : []),
        ...(migrates ? [JsonMigrate('v', { 1: dice.pick([(old: any) => old, (old: any) => ({ ...old })]) })] : []),
      ],
    );
    const value = () =>
      Object.assign(
        new type(SHOWN),
        Object.fromEntries(fields.map((field) => [field.property, field.value()])),
        keepsOthers ? { rest: { kept: SHOWN } } : {},
      );
    return { type, fields, migrates, value };
  }

  /** The same class without a member that its own class writes, and a value in which that member is the secret. */
  withRemoved(model: Model): { type: any; value(): any } {
    const { property } = model.fields[0];
    return {
      type: omit(model.type, [property] as never),
      value: () => Object.assign(model.value(), { [property]: SECRET }),
    };
  }

  private shown(mayHavePath: boolean): Field {
    const property = `shown${this.names++}`;
    const [keys, decorator] = this.dice.pick<[string[], any?]>([
      [[property]],
      this.isLikeJson ? [[property]] : [[`${property}_`], JsonName(`${property}_`)],
      [[property], JsonValidate((text: string) => text !== 'bad')],
      [[property], JsonIgnore('default')],
      [[property], JsonConverter(defineConverter({ read: (json) => json, write: (text) => text }))],
      mayHavePath ? [[`${property}_`, 'below'], JsonPath(`${property}_`, 'below')] : [[property]],
    ]);
    const decorators = [JsonType(String), ...(decorator ? [decorator] : [])];
    return { property, keys, isRead: true, decorators, value: () => SHOWN };
  }

  private hidden(): Field {
    const property = `hidden${this.names++}`;
    const [hide, isRead] = this.dice.pick(HIDDEN);
    return { property, keys: [property], isRead, decorators: [JsonType(String), hide()], value: () => SECRET };
  }

  private nested(depth: number): Field {
    const property = `nested${this.names++}`;
    const field = { property, keys: [property], isRead: true };
    if (!this.isLikeJson && this.dice.chance(6)) {
      const inner = this.model(0, true);
      return { ...field, keys: [], inner, decorators: [JsonType(inner.type), JsonFlatten()], value: inner.value };
    }
    const inner = this.model(depth);
    const { type, value } = inner;
    const [held, make, isMerged, isTagged] = this.dice.pick<[Type, () => unknown, boolean?, boolean?]>([
      [type, value, true],
      [type, value, true],
      this.isLikeJson ? [type, value] : [t.union([type]), value, true, true],
      [t.oneOf(type, Number), value],
      [t.any(), value],
      [t.any(), () => ({ all: [value()] })],
      [[type], () => [value()]],
      [t.record(type), () => ({ first: value() })],
      [t.record(t.any()), () => ({ first: value() })],
      this.isLikeJson ? [type, value] : [t.map(String, type), () => new Map([['first', value()]])],
    ]);
    return {
      ...field,
      inner: isMerged ? inner : undefined,
      isTagged,
      decorators: [JsonType(t.optional(held))],
      value: make,
    };
  }
}

function classOf(name: string, fields: Field[], passed: string | undefined) {
  const texts = fields.filter(({ property }) => !property.startsWith('nested'));
  const defaults = Object.fromEntries(texts.map(({ property }) => [property, '']));
  const type = passed
    ? class {
        constructor(first: string) {
          Object.assign(this, defaults, { [passed!]: first });
        }
      }
    : class {
        constructor() {
          Object.assign(this, defaults);
        }
      };
  return Object.defineProperty(type, 'name', { value: name });
}

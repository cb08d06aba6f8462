// The classes of peer/Models.cs, as a user declares them by docs/integrations/dotnet.md.
import { JsonName, JsonType, JsonUnion, annotate, t } from '../../../dist/index.js';

export const Status = { Open: 0, InTransit: 1, Shipped: 7 };
export const Access = { None: 0, Read: 1, Write: 2, Admin: 8, All: -1 };
export const status = t.enum(Status);
export const access = t.enum(Access, { flags: true });

export const make = (type, members) => Object.assign(new type(), members);

export function declare(type, members, ...decorators) {
  const typed = Object.entries(members).map(([name, member]) => [name, [JsonType(member)]]);
  return annotate(type, Object.fromEntries(typed), decorators);
}

export const Line = declare(class Line {}, { SKU: String, Qty: t.int(), UnitPrice: t.decimal() });

export const Payment = declare(
  class Payment {},
  {},
  JsonUnion(() => [Card, Transfer]),
);
export const Card = declare(class Card extends Payment {}, { LastDigits: String }, JsonName('Shop.Card, Shop'));
export const Transfer = declare(
  class Transfer extends Payment {},
  { Instalments: t.map(t.int(), t.decimal()) },
  JsonName('Shop.Transfer, Shop'),
);

export const Order = declare(class Order {}, {
  Id: t.bigint(),
  Token: t.uuid(),
  PlacedAt: Date,
  Delay: t.nullable(t.timeSpan()),
  Status: status,
  Access: access,
  Weight: t.number({ nonFinite: true }),
  Note: t.nullable(String),
  TrackingURL: String,
  Signature: t.bytes(),
  Payment,
  Lines: [Line],
  Labels: t.record(String),
  Counts: t.map(status, t.int()),
});

export const Person = declare(class Person {}, {
  Name: String,
  Boss: t.nullable(() => Person),
  Reports: [() => Person],
  Rooms: t.map(t.int(), String),
});

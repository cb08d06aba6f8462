// The order, each time with one feature that ordinary models use.
import {
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonName,
  JsonPath,
  JsonType,
  type Type,
  defineConverter,
  t,
} from 'jsonwright';

class Customer {
  @JsonType(t.int()) id!: number;
  @JsonType(String) name!: string;
  @JsonType(String) email!: string;
}

class Money {
  constructor(readonly amount: number) {}
}

const money = defineConverter({
  for: Money,
  wire: Number,
  read: (amount) => new Money(amount),
  write: ({ amount }) => amount,
});

function linePricedBy(price: Type): Type {
  class Line {
    @JsonType(String) sku!: string;
    @JsonType(t.int()) quantity!: number;
    @JsonType(price) unitPrice!: unknown;
  }
  return Line;
}

function orderPricedBy(price: Type): Type {
  class Order {
    @JsonType(t.int()) id!: number;
    @JsonType(Date) placedAt!: Date;
    @JsonType(Boolean) paid!: boolean;
    @JsonType(String) note!: string;
    @JsonType(Customer) customer!: Customer;
    @JsonType([linePricedBy(price)]) lines!: unknown[];
  }
  return Order;
}

const Line = linePricedBy(Number);

export const Converted = orderPricedBy(money);
export const ConvertedInContext = orderPricedBy(
  defineConverter({
    for: Money,
    read: (json, ctx) => new Money(ctx.read(json, Number)),
    write: ({ amount }, ctx) => ctx.write(amount, Number),
  }),
);
export const Exact = orderPricedBy(t.decimal());

export class Aliased {
  @JsonName('orderId', 'id') @JsonType(t.int()) id!: number;
  @JsonName('createdAt', 'placedAt') @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonType(String) note!: string;
  @JsonType(Customer) customer!: Customer;
  @JsonType([Line]) lines!: unknown[];
}

/** `paid` and `note` have no member. */
export class Extended {
  @JsonType(t.int()) id!: number;
  @JsonType(Date) placedAt!: Date;
  @JsonType(Customer) customer!: Customer;
  @JsonType([Line]) lines!: unknown[];
  @JsonExtensionData() rest: Record<string, unknown> = {};
}

export class Grouped {
  @JsonType(t.int()) id!: number;
  @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonGroups('owner') @JsonType(String) note!: string;
  @JsonGroups('owner') @JsonType(Customer) customer!: Customer;
  @JsonType([Line]) lines!: unknown[];
}

class Header {
  @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonType(String) note!: string;
}

export class Flattened {
  @JsonType(t.int()) id!: number;
  @JsonFlatten() @JsonType(Header) header!: Header;
  @JsonType(Customer) customer!: Customer;
  @JsonType([Line]) lines!: unknown[];
}

export class WithPaths {
  @JsonType(t.int()) id!: number;
  @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonType(String) note!: string;
  @JsonPath('customer', 'id') @JsonType(t.int()) customerId!: number;
  @JsonPath('customer', 'name') @JsonType(String) customerName!: string;
  @JsonPath('customer', 'email') @JsonType(String) customerEmail!: string;
  @JsonType([Line]) lines!: unknown[];
}

class Circle {
  readonly type = 'circle';
  @JsonType(Number) x!: number;
  @JsonType(Number) y!: number;
  @JsonType(Number) radius!: number;
}

class Rectangle {
  readonly type = 'rectangle';
  @JsonType(Number) x!: number;
  @JsonType(Number) y!: number;
  @JsonType(Number) width!: number;
  @JsonType(Number) height!: number;
}

class Label {
  readonly type = 'label';
  @JsonType(String) text!: string;
  @JsonType(Boolean) bold!: boolean;
}

export const TaggedShape = t.union([Circle, Rectangle, Label]);

import { JsonName, JsonType, JsonUnion, t } from 'jsonwright';

export { Canada, Catalog, twitterModel } from '../tests/corpus/documents';

export class Customer {
  @JsonType(t.int()) id!: number;
  @JsonType(String) name!: string;
  @JsonType(String) email!: string;
}

export class Line {
  @JsonType(String) sku!: string;
  @JsonType(t.int()) quantity!: number;
  @JsonType(Number) unitPrice!: number;
}

export class Order {
  @JsonType(t.int()) id!: number;
  @JsonType(Date) placedAt!: Date;
  @JsonType(Boolean) paid!: boolean;
  @JsonType(String) note!: string;
  @JsonType(Customer) customer!: Customer;
  @JsonType([Line]) lines!: Line[];
}

@JsonUnion(() => [Circle, Rectangle, Label])
export class Shape {}

@JsonName('circle')
class Circle extends Shape {
  @JsonType(Number) x!: number;
  @JsonType(Number) y!: number;
  @JsonType(Number) radius!: number;
}

@JsonName('rectangle')
class Rectangle extends Shape {
  @JsonType(Number) x!: number;
  @JsonType(Number) y!: number;
  @JsonType(Number) width!: number;
  @JsonType(Number) height!: number;
}

@JsonName('label')
class Label extends Shape {
  @JsonType(String) text!: string;
  @JsonType(Boolean) bold!: boolean;
}

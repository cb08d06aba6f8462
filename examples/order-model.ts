import { JsonIgnore, JsonInclude, JsonName, JsonSerializable, JsonType, JsonUnion, t } from 'jsonwright';

export enum Status {
  Open,
  Shipped,
}

@JsonSerializable()
@JsonUnion(() => [Card, Invoice])
export abstract class Payment {
  abstract describe(): string;
}

@JsonName('card')
export class Card extends Payment {
  lastDigits!: string;

  describe(): string {
    return `card ending in ${this.lastDigits}`;
  }
}

@JsonName('invoice')
export class Invoice extends Payment {
  @JsonType(t.date({ format: 'date' })) due!: Date;

  describe(): string {
    return `invoice due ${this.due.toISOString().slice(0, 10)}`;
  }
}

@JsonSerializable()
export class Line {
  product!: string;
  @JsonType(t.int()) quantity!: number;
  @JsonType(t.decimal({ scale: 2 })) unitPrice!: string;
}

@JsonSerializable()
export class Order {
  id!: bigint;
  placedAt!: Date;
  status!: Status;
  payment!: Payment;
  lines!: Line[];
  @JsonIgnore() warehouseNote = '';

  @JsonInclude() get itemCount(): number {
    return this.lines.reduce((count, line) => count + line.quantity, 0);
  }
}

// The example's order, with its types spelt out, since the tests are built without the plug-in.
import { JsonIgnore, JsonInclude, JsonName, JsonType, JsonUnion, t } from 'jsonwright';

export enum Status {
  Open,
  Shipped,
}

@JsonUnion(() => [Card, Invoice])
export abstract class Payment {
  abstract describe(): string;
}

@JsonName('card')
export class Card extends Payment {
  @JsonType(String) lastDigits!: string;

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

export class Line {
  @JsonType(String) product!: string;
  @JsonType(t.int()) quantity!: number;
  @JsonType(t.decimal({ scale: 2 })) unitPrice!: string;
}

export class Order {
  @JsonType(BigInt) id!: bigint;
  @JsonType(Date) placedAt!: Date;
  @JsonType(t.enum(Status)) status!: Status;
  @JsonType(Payment) payment!: Payment;
  @JsonType([Line]) lines!: Line[];
  @JsonIgnore() warehouseNote = '';

  @JsonInclude() get itemCount(): number {
    return this.lines.reduce((count, line) => count + line.quantity, 0);
  }
}

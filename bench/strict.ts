// The order as strict classes, whose types the plug-in supplies.
import { JsonSerializable } from 'jsonwright';

@JsonSerializable()
class Customer {
  id!: number;
  name!: string;
  email!: string;
}

@JsonSerializable()
class Line {
  sku!: string;
  quantity!: number;
  unitPrice!: number;
}

@JsonSerializable()
export class Order {
  id!: number;
  placedAt!: Date;
  paid!: boolean;
  note!: string;
  customer!: Customer;
  lines!: Line[];
}

import { readFileSync } from 'node:fs';
import { codec } from 'jsonwright';
import { Order, Status } from './order-model';

const orders = codec([Order], { naming: 'snake_case' });
const file = readFileSync(new URL('data/orders.json', import.meta.url));

console.log('Read into instances:');
const all = orders.deserialize(file);
for (const order of all) {
  console.log(`  order ${order.id}: ${order.itemCount} items, ${Status[order.status]}, ${order.payment.describe()}`);
}

console.log('\nChanged and written back:');
all[1].status = Status.Shipped;
all[1].warehouseNote = 'never written';
console.log(`  ${orders.serialize(all)}`);

console.log('\nThe same file with a mistake in it:');
const result = orders.tryDeserialize(file.toString().replace('"quantity": 2', '"quantity": "2"'));
if (!result.ok) for (const issue of result.issues) console.log(`  ${issue.message}`);

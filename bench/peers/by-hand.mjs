/** What a team would write without a library: instances and dates, and no check of any kind. */
export function byHand({ Order, Customer, Line }) {
  function readLine(json) {
    const line = new Line();
    line.sku = json.sku;
    line.quantity = json.quantity;
    line.unitPrice = json.unitPrice;
    return line;
  }

  function readOrder(json) {
    const [order, customer] = [new Order(), new Customer()];
    customer.id = json.customer.id;
    customer.name = json.customer.name;
    customer.email = json.customer.email;
    order.id = json.id;
    order.placedAt = new Date(json.placedAt);
    order.paid = json.paid;
    order.note = json.note;
    order.customer = customer;
    order.lines = json.lines.map(readLine);
    return order;
  }

  const writeOrder = ({ id, placedAt, paid, note, customer, lines }) => ({
    id,
    placedAt: placedAt.toISOString(),
    paid,
    note,
    customer: { id: customer.id, name: customer.name, email: customer.email },
    lines: lines.map(({ sku, quantity, unitPrice }) => ({ sku, quantity, unitPrice })),
  });
  return { read: (text) => JSON.parse(text).map(readOrder), write: (orders) => JSON.stringify(orders.map(writeOrder)) };
}

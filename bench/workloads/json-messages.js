// Reads orders from JSON, changes them, and writes them back.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const text = `{"id": 1, "customer": {"name": "Ada Lovelace", "email": "ada@example.com", "vip": true},
  "items": [{"sku": "A-100", "qty": 2, "price": 9.5}, {"sku": "B-220", "qty": 1, "price": 24.25}], "note": null}`;
  let written = 0;
  let units = 0;
  for (let i = 0; i < 15000; i++) {
    const order = JSON.parse(text);
    order.id = i;
    order.items[0].qty += i % 5;
    for (const item of order.items) units += item.qty;
    written += JSON.stringify(order).length;
  }
  return `${units} ${written}`;
}

// Reads orders from JSON, changes them, and writes them back.

let text = `{"id": 1, "customer": {"name": "Ada Lovelace", "email": "ada@example.com", "vip": true},
  "items": [{"sku": "A-100", "qty": 2, "price": 9.5}, {"sku": "B-220", "qty": 1, "price": 24.25}], "note": null}`;

let written = 0;
let units = 0;
for i in 0..15000 {
    let order = parse_json(text);
    order.id = i;
    order.items[0].qty += i % 5;
    for item in order.items { units += item.qty; }
    written += order.to_json().len();
}
`${units} ${written}`

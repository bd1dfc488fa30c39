// Totals invoices in decimals, with discounts and tax rounded to the cent.

let prices = ["19.99", "5.49", "120.00", "0.99", "47.25"].map(|text| parse_decimal(text));
let tax_rate = parse_decimal("0.0825");
let revenue = parse_decimal("0");
let discounted = 0;

for invoice in 0..30000 {
    let subtotal = parse_decimal("0.00");
    for line in 0..4 {
        subtotal += prices[(invoice + line * 3) % 5] * (1 + (invoice + line) % 7);
    }
    if subtotal > 500 {
        subtotal -= (subtotal * 15 / 100).round(2);
        discounted += 1;
    }
    revenue += subtotal + (subtotal * tax_rate).round_half_up(2);
}
`${revenue} ${discounted}`

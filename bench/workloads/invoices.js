// Totals invoices in decimals, with discounts and tax rounded to the cent.

// JavaScript has no decimals, so this counts in cents.

function halfEven(hundredths) {
  const whole = Math.floor(hundredths / 100);
  const rest = hundredths % 100;
  return whole + (rest > 50 || (rest === 50 && whole % 2 === 1) ? 1 : 0);
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const prices = [1999, 549, 12000, 99, 4725];
  let revenue = 0;
  let discounted = 0;
  for (let invoice = 0; invoice < 30000; invoice++) {
    let subtotal = 0;
    for (let line = 0; line < 4; line++)
      subtotal += prices[(invoice + line * 3) % 5] * (1 + ((invoice + line) % 7));
    if (subtotal > 50000) {
      subtotal -= halfEven(subtotal * 15);
      discounted += 1;
    }
    revenue += subtotal + Math.floor((subtotal * 825 + 5000) / 10000);
  }
  return `${(revenue / 100).toFixed(2)} ${discounted}`;
}

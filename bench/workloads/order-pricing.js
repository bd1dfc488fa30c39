// Applies discount, shipping and tax rules to order records and totals them by country.

const TAX = { DE: 0.19, FR: 0.2, US: 0.07, JP: 0.1 };

function discount(order, subtotal) {
  let percent = 0;
  if (order.customer.tier === "gold") percent = 10;
  else if (order.customer.tier === "silver" && subtotal > 5000) percent = 5;
  if (order.coupon?.percent !== undefined) percent += order.coupon.percent;
  if (order.customer.years >= 5 && ["DE", "FR"].includes(order.country)) percent += 2;
  return Math.floor((subtotal * Math.min(percent, 20)) / 100);
}

function price(order) {
  let subtotal = 0;
  for (const line of order.lines) subtotal += line.cents * line.quantity;
  const net = subtotal - discount(order, subtotal);
  const shipping = net >= 10000 ? 0 : order.express ? 1500 : 490;
  const tax = Math.floor(net * TAX[order.country]);
  return { net, shipping, tax };
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const orders = [];
  for (let id = 0; id < 1000; id++) {
    const order = {
      country: ["DE", "FR", "US", "JP"][id % 4],
      express: id % 7 === 0,
      customer: { tier: ["gold", "silver", "basic"][id % 3], years: id % 9 },
      lines: [],
    };
    for (let n = 0; n <= id % 5; n++)
      order.lines.push({ cents: 199 + ((id * (n + 3)) % 4000), quantity: 1 + (n % 3) });
    if (id % 11 === 0) order.coupon = { percent: 15 };
    orders.push(order);
  }
  const revenue = {};
  for (let day = 0; day < 60; day++) {
    for (const order of orders) {
      const bill = price(order);
      revenue[order.country] = (revenue[order.country] ?? 0) + bill.net + bill.shipping + bill.tax;
    }
  }
  return `${revenue.DE} ${revenue.FR} ${revenue.US} ${revenue.JP}`;
}

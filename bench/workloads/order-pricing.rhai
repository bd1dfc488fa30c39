// Applies discount, shipping and tax rules to order records and totals them by country.

const TAX = #{ DE: 0.19, FR: 0.2, US: 0.07, JP: 0.1 };

fn discount(order, subtotal) {
    let percent = switch order.customer.tier {
        "gold" => 10,
        "silver" if subtotal > 5000 => 5,
        _ => 0,
    };
    if order.coupon?.percent != () { percent += order.coupon.percent; }
    if order.customer.years >= 5 && order.country in ["DE", "FR"] { percent += 2; }
    subtotal * min(percent, 20) / 100
}

fn price(order) {
    let subtotal = 0;
    for line in order.lines { subtotal += line.cents * line.quantity; }
    let net = subtotal - discount(order, subtotal);
    let shipping = if net >= 10000 { 0 } else if order.express { 1500 } else { 490 };
    let tax = (net * global::TAX[order.country]).floor().to_int();
    #{ net: net, shipping: shipping, tax: tax }
}

let orders = [];
for id in 0..1000 {
    let order = #{
        country: ["DE", "FR", "US", "JP"][id % 4],
        express: id % 7 == 0,
        customer: #{ tier: ["gold", "silver", "basic"][id % 3], years: id % 9 },
        lines: [],
    };
    for n in 0..=id % 5 { order.lines.push(#{ cents: 199 + id * (n + 3) % 4000, quantity: 1 + n % 3 }); }
    if id % 11 == 0 { order.coupon = #{ percent: 15 }; }
    orders.push(order);
}

let revenue = #{};
for day in 0..60 {
    for order in orders {
        let bill = price(order);
        revenue[order.country] = (revenue[order.country] ?? 0) + bill.net + bill.shipping + bill.tax;
    }
}
`${revenue.DE} ${revenue.FR} ${revenue.US} ${revenue.JP}`

// A small shop's day, as a tour of Rhai. Run it with: rhaiway run examples/tour.rhai

const BULK = 10;

// Maps and arrays are values: a copy never changes its original.
let orders = [
    #{ customer: "Ada", item: "tea", count: 12, price: "3.20" },
    #{ customer: "Björn", item: "kettle", count: 1, price: "41.00" },
    #{ customer: "Ada", item: "cups", count: 4, price: "6.75" },
    #{ customer: "Chen", item: "tea", count: 0, price: "3.20" },
    #{ customer: "Chen", item: "teapot", count: 2, price: "18.50" },
];

/// What an order costs. It is called as a method, so `this` is the order.
fn total() {
    if this.count < 1 {
        throw `an order for no ${this.item}`;
    }
    // Decimals are exact, as money should be.
    let sum = parse_decimal(this.price) * this.count;
    if this.count >= global::BULK { (sum * 9 / 10).round(2) } else { sum }
}

fn rank(sum) {
    switch sum.to_int() {
        0..40 => "new",
        40..60 => "regular",
        _ => "favourite",
    }
}

let spent = #{};
for order in orders {
    try {
        spent[order.customer] = (spent[order.customer] ?? 0) + order.total();
    } catch (problem) {
        print(`Skipped ${problem}, from ${order.customer}.`);
    }
}

// A closure sees the variables around it.
let customers = spent.keys();
customers.sort(|a, b| if spent[a] > spent[b] { -1 } else { 1 });

for (name, place) in customers {
    let label = name;
    label.pad(8, ' ');
    print(`${place + 1}. ${label}${spent[name]}  ${rank(spent[name])}`);
}

// The last expression is the script's value, and the command prints it.
`Takings: ${spent.values().reduce(|sum, each| sum + each, 0)}`

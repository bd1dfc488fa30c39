// Groups rows of sales by region and product, and adds up each group's average.

let regions = ["north", "south", "east", "west"];
let rows = [];
for i in 0..3000 {
    rows.push(#{ id: i, region: regions[i % 4], product: `P${i % 37}`, qty: i % 9 + 1, price: 2.5 + i % 13 });
}

let sum = 0.0;
for round in 0..75 {
    let groups = #{};
    for row in rows {
        let key = row.region + "/" + row.product;
        if !groups.contains(key) { groups[key] = #{ count: 0, total: 0.0 }; }
        groups[key].count += 1;
        groups[key].total += row.qty * row.price;
    }
    for key in groups.keys() { sum += groups[key].total / groups[key].count; }
}
sum.to_int()

fn group_by(rows, key_of) {
    let groups = #{};
    for row in rows {
        let key = key_of.call(row);
        if key in groups { groups[key].push(row); } else { groups[key] = [row]; }
    }
    groups
}

fn median(values) {
    values.sort();
    let middle = values.len / 2;
    if values.len.is_odd { values[middle] } else { (values[middle - 1] + values[middle]) / 2.0 }
}

fn right(value, width) {
    let padding = "";
    padding.pad(width - `${value}`.len, ' ');
    padding + value
}

let sales = ["north", "south", "north", "east", "south", "north"]
    .zip([120, 75, 310, 42, 80, 95], |region, units| #{ region: region, units: units });

let groups = group_by(sales, |sale| sale.region);
let regions = groups.keys();
let report = regions.map(|region| {
    let units = groups[region].map(|| this.units);
    #{ region: region, total: units.reduce(|sum, n| sum + n, 0), median: median(units) }
});
report.sort(|a, b| b.total - a.total);
for row in report { print(`|${right(row.region, 6)}${right(row.total, 5)}${right(row.median, 6)}`); }

// expect: | north  525   120
// expect: | south  155  77.5
// expect: |  east   42    42

fn money(text) { parse_decimal(text) }

fn line_total(line) {
    let gross = line.price * line.count;
    let rebate = switch line.count {
        0..10 => 0,
        10..100 => 5,
        _ => 12,
    };
    (gross * (100 - rebate) / 100).round_half_up(2)
}

let lines = [
    #{ item: "cable", price: money("3.99"), count: 12, vat: money("0.19") },
    #{ item: "manual", price: money("24.50"), count: 1, vat: money("0.07") },
    #{ item: "clip", price: money("0.035"), count: 250, vat: money("0.19") },
];

let net = money("0.00");
let taxes = #{};
for line in lines {
    let total = line_total(line);
    print(`${line.count} x ${line.item}: ${total}`);
    net += total;
    let rate = line.vat.to_string();
    taxes[rate] = (taxes[rate] ?? 0) + total * line.vat;
}
print(taxes);
taxes.values().reduce(|sum, tax| sum + tax.round_half_up(2), net)

// expect: 12 x cable: 45.49
// expect: 1 x manual: 24.50
// expect: 250 x clip: 7.70
// expect: #{"0.07": 1.7150, "0.19": 10.1061}
// expect value: decimal 89.52

let most = parse_decimal("90071992547409.91");
let cent = parse_decimal("0.01");
[most + cent, most + cent + cent, most * 3, (most + cent) - cent == most, most / 8, most / 7, most.round(1)]
// expect value: array [90071992547409.92, 90071992547409.93, 270215977642229.73, true, 11258999068426.23875, 12867427506772.844285714285714, 90071992547409.9]

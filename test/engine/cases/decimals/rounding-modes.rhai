["2.345", "2.355", "-2.345"].map(|s| {
    let d = parse_decimal(s);
    [d.round(2), d.round_up(2), d.round_down(2), d.round_half_up(2), d.round_half_down(2)]
})

// expect value: array [[2.34, 2.35, 2.34, 2.35, 2.34], [2.36, 2.36, 2.35, 2.36, 2.35], [-2.34, -2.35, -2.34, -2.35, -2.34]]

fn neg(n) { -n }
let table = #{ neg: neg, list: [Fn("abs"), |n| n + 1] };
[table.neg(2), table["neg"].call(3), table.list[0].call(-4), table.list[1].call(5)]

// expect value: array [-2, -3, 4, 6]

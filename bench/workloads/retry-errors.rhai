// Parses quantities, where a third of the inputs end in a `throw` two calls down.

fn check(quantity) {
    if quantity <= 0 { throw "not positive"; }
    if quantity > 800 { throw #{ code: 413, quantity: quantity }; }
    quantity
}

fn price(quantity) { check(quantity) * 3 }

let total = 0;
let refused = 0;
for i in 0..400000 {
    try {
        total += price(i * 37 % 1200 - 150);
    } catch (problem) {
        refused += if type_of(problem) == "map" { problem.code } else { 1 };
    }
}
`${total} ${refused}`

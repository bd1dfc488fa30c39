// Builds small expression trees and evaluates them by passing subtrees as arguments.

fn build(depth, n) {
    if depth == 0 {
        return if n % 3 == 0 { #{ kind: "x" } } else { #{ kind: "number", value: n % 10 } };
    }
    let kinds = ["add", "multiply", "larger"];
    #{ kind: kinds[n % 3], args: [build(depth - 1, n * 2 + 1), build(depth - 1, n + depth)] }
}

fn evaluate(node, x) {
    if node.kind == "number" { return node.value; }
    if node.kind == "x" { return x; }
    let a = evaluate(node.args[0], x);
    let b = evaluate(node.args[1], x);
    switch node.kind {
        "add" => (a + b) % 10007,
        "multiply" => a * b % 10007,
        _ => max(a, b),
    }
}

let sum = 0;
for n in 0..2500 {
    let tree = build(4, n);
    for x in 1..4 {
        sum += evaluate(tree, x);
    }
}
sum

// Integrates functions that are passed as pointers and closures, some of them curried.

fn cubic(x) { x * x * x - 2.0 * x + 1 }

fn simpson(f, from, to, steps) {
    let h = (to - from) / steps;
    let sum = f.call(from) + f.call(to);
    for i in 1..steps {
        sum += f.call(from + i * h) * if i % 2 == 1 { 4 } else { 2 };
    }
    sum * h / 3
}

let total = 0.0;
for round in 1..=200 {
    let scale = round / 100.0;
    let functions = [Fn("cubic"), |x| scale * x * x, (|k, x| k / (1.0 + x * x)).curry(scale)];
    for f in functions { total += simpson(f, 0.0, 2.0, 1000); }
}
(total * 1000.0).to_int()

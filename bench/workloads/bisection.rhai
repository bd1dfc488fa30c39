// Finds roots and areas of functions that are passed around as closures.

fn area(f, from, to, steps) {
    let width = (to - from) / steps;
    let sum = 0.0;
    for i in 0..steps { sum += f.call(from + (i + 0.5) * width) * width; }
    sum
}

fn root(f, low, high) {
    for step in 0..40 {
        let middle = (low + high) / 2.0;
        if f.call(middle) > 0.0 { high = middle; } else { low = middle; }
    }
    low
}

let total = 0.0;
for n in 1..=1500 {
    let parabola = |x| x * x - n;
    total += area(parabola, 0.0, root(parabola, 0.0, 100.0), 200);
}
total.to_int()

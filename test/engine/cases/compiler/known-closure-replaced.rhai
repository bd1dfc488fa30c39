fn apply(f, x) { f.call(x) }
let f = |x| x + 1;
let seen = [];
for i in 0..3 {
    seen.push(apply(f, i));
    let inner = f;
    f = |x| inner.call(x) * 2.0;
}
seen
// expect value: array [1, 4.0, 12.0]

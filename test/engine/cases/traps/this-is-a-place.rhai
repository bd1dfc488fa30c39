fn inc() { this += 1 }
let m = #{ a: [1] };
m.a[0].inc();
m

// expect value: map #{"a": [2]}

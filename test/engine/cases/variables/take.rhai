let a = [1, 2];
let m = #{ s: "x" };
[take(a), a, m.s.take(), m]

// expect value: array [[1, 2], (), "x", #{"s": ()}]

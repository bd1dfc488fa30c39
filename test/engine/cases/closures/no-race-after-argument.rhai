let a = [1];
let size = || a.len();
a.push(size.call());
a[size.call() - 1] += size.call();
a

// expect value: array [1, 3]

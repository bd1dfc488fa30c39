let b = "abcd".to_blob();
b.insert(1, 0);
[b.pop(), b.shift(), b.remove(1), b, blob().pop()]

// expect value: array [100, 97, 98, [0063], 0]

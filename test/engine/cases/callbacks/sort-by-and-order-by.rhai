let a = ["ccc", "a", "bb"];
print([a.order_by(|x, y| x.len - y.len), a.order(|x, y| x < y), a]);
a.sort_by(|x, y| y.len - x.len);
a

// expect: [["a", "bb", "ccc"], ["a", "bb", "ccc"], ["ccc", "a", "bb"]]
// expect value: array ["ccc", "bb", "a"]

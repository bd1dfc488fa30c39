let a = ["pear", "fig", "plum", "yam", "kiwi"];
a.sort(|x, y| x.len - y.len);
a

// expect value: array ["fig", "yam", "pear", "plum", "kiwi"]

let words = [];
for i in 0..40 { words.push(["中", "a", "", "é", "丮"][i % 5] + ["b", "", "文"][i % 3]); }
words.sort();
words.dedup();
words
// expect value: array ["", "a", "ab", "a文", "b", "é", "éb", "é文", "中", "中b", "中文", "丮", "丮b", "丮文", "文"]

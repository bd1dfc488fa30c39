let words = ["", "é", "Z"];
for i in 0..400 { words.push("item " + (i * 37 % 150)); }
let expected = words;
expected.sort(|a, b| if a < b { -1 } else if a > b { 1 } else { 0 });
words.sort();
print(words == expected);
words.sort_desc();
expected.reverse();
print(words == expected);

// expect: true
// expect: true

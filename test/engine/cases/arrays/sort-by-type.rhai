let chars = ['z', 'a'];
chars.sort();
print(chars[0]);
[[10, 9, -1], [2.5, -1.0], ["b", "B", "😀", "\uFFFD"], [true, false]].map(|a| { a.sort(); a })

// expect: a
// expect value: array [[-1, 9, 10], [-1.0, 2.5], ["B", "b", "�", "😀"], [false, true]]

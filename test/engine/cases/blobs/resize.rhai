let b = blob(2, 1);
b.pad(5, 2);
b.reverse();
print(b);
b.truncate(4);
b.chop(2);
print(b);
b.clear();
b.is_empty

// expect: [0202020101]
// expect: [0201]
// expect value: bool true

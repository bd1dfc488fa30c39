let a = "abc";
let b = a;
let list = [a];
b[0] = 'X';
list[0].make_upper();
a += "!";
[a, b, list]

// expect value: array ["abc!", "Xbc", ["ABC"]]

let x = 1;
let change = || x = "one";
print(x + 1);
change.call();
x + 1
// expect: 2
// expect value: string "one1"

fn grow() { this = 9007199254740991 }
let n = 3;
let sums = [];
for i in 0..2 {
    sums.push(n + 2);
    n.grow();
}
sums
// expect value: array [5, 9007199254740993]

let counter = #{ n: 0, add: |x| { this.n += x; this.read() }, read: || this.n };
let copy = counter;
[counter.add(1), counter.add(0.5), copy.read()]
// expect value: array [1, 1.5, 0]

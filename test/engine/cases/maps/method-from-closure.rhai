let counter = #{ n: 0, add: |by| { this.n += by; this.n } };
counter.add(2);
[counter.add(3), counter.n]

// expect value: array [5, 5]

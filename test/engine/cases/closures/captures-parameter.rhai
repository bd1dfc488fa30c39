fn adder(by) { |n| n + by }
[adder(1).call(10), adder(2).call(10)]

// expect value: array [11, 12]

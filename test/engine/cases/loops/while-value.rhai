let n = 0;
[while n < 3 { n += 1; n }, while true { break "out"; }]

// expect value: array [(), "out"]

let n = 1;
[n == "1", n != "1", n < "2", n >= "0", n == true, n == (), [] == #{}]

// expect value: array [false, true, false, false, false, false, false]

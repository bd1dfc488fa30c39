let n = 3;
[switch n { 1 => "one" }, switch n {}]

// expect value: array [(), ()]

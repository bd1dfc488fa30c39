let big = 1 << 60;
["a", "b", "c"][big + 2 - big]

// expect value: string "c"

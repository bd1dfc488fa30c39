import "callbacks" as c;
c::triple_all([1, 2])

// expect value: array [3, 6]

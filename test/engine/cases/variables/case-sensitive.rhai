let total = 1;
let Total = 2;
let _total_2 = 3;
[total, Total, _total_2]

// expect value: array [1, 2, 3]

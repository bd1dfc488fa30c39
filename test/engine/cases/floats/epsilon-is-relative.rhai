let tiny = 1e-30;
let huge = 1e16;
[tiny == 2e-30, tiny < 2e-30, huge == huge + 2.0, huge == huge + 8.0]

// expect value: array [false, true, true, false]

let m = #{ n: 1 };
m.me = m;
m.me.n = 2;
m.me.me = m;
m

// expect value: map #{"me": #{"me": #{"me": #{"n": 2}, "n": 1}, "n": 2}, "n": 1}

let m = #{ flags: [0] };
m.flags[0][2] = true;
m.flags[0][4..6] = 3;
m

// expect value: map #{"flags": [52]}

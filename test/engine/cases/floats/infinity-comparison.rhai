// differs: comparisons with an infinity follow IEEE 754
let inf = 1.0 / 0.0;
print([1.0 < inf, inf > 1.0, -inf < 1.0, -inf < inf]);
print([inf == inf, inf != 1.0, inf <= inf, inf <= 1.0, 1 < inf]);

// expect: [true, true, true, true]
// expect: [true, true, true, false, true]

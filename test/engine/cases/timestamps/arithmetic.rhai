let t = timestamp();
[(t + 5) - t, (t + 1.5) - t, t - (t + 2), (t + 4 - 1) - t]

// expect value: array [5.0, 1.5, -2.0, 3.0]

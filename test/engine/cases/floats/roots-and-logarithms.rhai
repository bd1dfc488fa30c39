[sqrt(2.25), sqrt(-1.0), exp(0.0), ln(1.0), log(1000.0).round(), log(8.0, 2.0).round(), hypot(3.0, 4.0)]

// expect value: array [1.5, NaN, 1.0, 0.0, 3.0, 3.0, 5.0]

[[-1, 2].map(Fn("abs")), [1, 2].map(Fn("to_string")), [4, 9, 2].reduce(Fn("max"), 0)]

// expect value: array [[1, 2], ["1", "2"], 9]

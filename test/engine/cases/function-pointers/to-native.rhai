[Fn("abs").call(-2), Fn("len").call("four")]

// expect value: array [2, 4]

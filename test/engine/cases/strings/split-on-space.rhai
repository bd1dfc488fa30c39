"  one \t two\nthree ".split()

// expect value: array ["one", "two", "three"]

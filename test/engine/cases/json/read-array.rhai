parse_json("[1, 2]")

// expect value: array [1, 2]

[1, 2, 3].map(|v| { if v == 2 { return "two"; } v })

// expect value: array [1, "two", 3]

[1, 2].filter(|v| v)

// expect value: array []

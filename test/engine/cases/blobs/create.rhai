[blob(), blob(2), blob(3, 0xAB), blob(1, 257), blob(-1), type_of(blob())]

// expect value: array [[], [0000], [ababab], [01], [], "blob"]

["😀" < "\uFFFD", '😀' < '\uFFFD', "a😀" > "a\uE000"]

// expect value: array [false, false, true]

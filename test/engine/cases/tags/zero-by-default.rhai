[1, 1.5, "s", 'c', true, (), [], blob()].map(|v| v.tag)

// expect value: array [0, 0, 0, 0, 0, 0, 0, 0]

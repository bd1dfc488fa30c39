[1, 1.5, "s", 'c', true, (), [], blob(), 1..2].map(|v| { v.tag = 3; v }).map(|v| v.tag)

// expect value: array [3, 3, 3, 3, 3, 3, 3, 3, 3]

[1, 1.0, true, 'c', "s", [], #{}, (), blob(), || 1, 1..2, 1.to_decimal()].map(|v| v.type_of())

// expect value: array ["i64", "f64", "bool", "char", "string", "array", "map", "()", "blob", "Fn", "range", "decimal"]

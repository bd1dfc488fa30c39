const TABLE = [[1]];
fn grown() { let t = global::TABLE; t[0].push(2); t }
[grown(), grown(), TABLE]

// expect value: array [[[1, 2]], [[1, 2]], [[1]]]

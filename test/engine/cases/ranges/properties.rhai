[2..5, 2..=5, 5..2, 3..=3].map(|r| [r.start, r.end, r.is_inclusive, r.is_exclusive, r.is_empty])

// expect value: array [[2, 5, false, true, false], [2, 5, true, false, false], [5, 2, false, true, true], [3, 3, true, false, false]]

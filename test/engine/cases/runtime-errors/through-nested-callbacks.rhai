fn invert(rows) { rows.map(|row| row.filter(|v| 1 / v > 0)) }
invert([[1], [0]])

// expect error: Arithmetic 1:51 Division by zero: 1 / 0
// expect call: anon 1:38
// expect call: filter 1:38
// expect call: anon 1:24
// expect call: map 1:24
// expect call: invert 2:1

let i = "outer";
for i in 0..2 { let i = i * 2; print(i); }
i

// expect: 0
// expect: 2
// expect value: string "outer"

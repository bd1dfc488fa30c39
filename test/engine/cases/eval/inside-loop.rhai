for i in 0..2 { print(is_def_var("made")); eval(`let made = ${i}`); print(made); }

// expect: false
// expect: 0
// expect: false
// expect: 1

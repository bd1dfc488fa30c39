for i in 0..2 { let x; print(type_of(x)); x = i; }

// expect: ()
// expect: ()

for i in 0..5 { switch i { 1 => continue, 3 => break, _ => () } print(i); }

// expect: 0
// expect: 2

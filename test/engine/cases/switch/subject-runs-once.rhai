fn next() { print("called"); 3 }
switch next() { 1 => "a", 2 => "b", 3 => { let s = "c"; s + s } _ => "d" }

// expect: called
// expect value: string "cc"

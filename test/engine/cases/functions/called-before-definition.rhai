print(twice(4));
fn twice(n) { n * 2 }

// expect: 8

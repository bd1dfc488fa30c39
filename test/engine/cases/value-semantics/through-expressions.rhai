let a = [1];
let copies = [if a.len > 0 { a } else { [] }, a ?? [], { a }, loop { break a; }, switch a.len { 1 => a }];
a.push(2);
copies

// expect value: array [[1], [1], [1], [1], [1]]

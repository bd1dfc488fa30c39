let a = [1];
a.len = 0;

// expect error: DotExpr 2:3 No writable property 'len' - a setter is not registered for type 'array' to handle 'i64'

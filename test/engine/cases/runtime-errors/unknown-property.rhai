let a = [1];
a.length

// expect error: DotExpr 2:3 Unknown property 'length' - a getter is not registered for type 'array'

const A = [1];
print(A.len());
A.push(2);
A

// expect: 1
// expect error: NonPureMethodCallOnConstant 3:3 Non-pure method 'push' cannot be called on constant

const A = [1, 2];
print(extract(A, 1));
A.extract(1)

// expect: [2]
// expect error: NonPureMethodCallOnConstant 3:3 Non-pure method 'extract' cannot be called on constant

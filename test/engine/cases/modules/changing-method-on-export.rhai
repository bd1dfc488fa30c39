import "units" as u;
u::names.push("mm");
u::names

// expect error: NonPureMethodCallOnConstant 2:10 Non-pure method 'push' cannot be called on constant

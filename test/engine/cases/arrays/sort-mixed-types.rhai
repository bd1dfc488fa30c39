let a = [2, "a", 1];
a.sort();
a

// expect error: FunctionNotFound 2:3 Function not found: elements of different types cannot be sorted

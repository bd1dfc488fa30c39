throw [1e15, 1e20];
// expect error: Runtime 1:1 Runtime error: [1000000000000000.0, 1e20]

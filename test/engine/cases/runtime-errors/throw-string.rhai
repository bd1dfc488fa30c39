print("before");
throw "went wrong";

// expect: before
// expect error: Runtime 2:1 Runtime error: went wrong

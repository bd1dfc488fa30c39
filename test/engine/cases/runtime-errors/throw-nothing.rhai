throw;

// expect error: Runtime 1:1 Runtime error

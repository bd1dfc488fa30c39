nowhere::f(1)

// expect error: ModuleNotFound 1:1 Module not found: nowhere

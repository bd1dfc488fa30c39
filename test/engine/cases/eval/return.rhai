fn f() { let v = eval("return 1; 2"); [v, "after"] }
f()

// expect value: array [1, "after"]

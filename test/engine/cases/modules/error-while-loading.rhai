import "imports-failing" as m;

// expect: about to fail
// expect error: Runtime 2:1 Runtime error: cannot load
// expect call: throws-on-load 1:8
// expect call: imports-failing 1:8

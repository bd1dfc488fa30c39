fn metres(km) { import "units" as u; u::to_metres(km) }
print(metres(1));
u::to_metres(1)

// expect: 1000
// expect error: ModuleNotFound 3:1 Module not found: u

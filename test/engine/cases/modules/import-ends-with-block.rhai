{ import "units" as u; print(u::digits); }
u::digits

// expect: 2
// expect error: ModuleNotFound 2:1 Module not found: u

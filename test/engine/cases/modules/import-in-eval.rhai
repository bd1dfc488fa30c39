eval(`import "units" as u; u::to_metres(3)`)

// expect value: i64 3000

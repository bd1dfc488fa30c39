private fn hidden() { 3 }
hidden()

// expect value: i64 3

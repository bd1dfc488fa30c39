import "late-change" as m;
m::count

// expect value: i64 2

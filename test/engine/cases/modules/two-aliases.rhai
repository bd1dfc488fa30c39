import "units" as a;
import "units" as b;
a::to_metres(1) + b::digits

// expect value: i64 1002

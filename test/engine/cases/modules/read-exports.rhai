import "units" as u;
[u::METRES_PER_KM, u::names, u::names[1], u::names.len()]

// expect value: array [1000, ["m", "km"], "km", 2]

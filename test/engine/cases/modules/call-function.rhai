import "units" as units;
[units::to_metres(2), units::to_metres(2, 50)]

// expect value: array [2000, 2050]

import "units" as u;
let names = u::names;
names.push("mm");
[names, u::names]

// expect value: array [["m", "km", "mm"], ["m", "km"]]

import "units" as u;
fn metres(km) { u::to_metres(km) }
[metres(1), [2].map(|km| u::to_metres(km))]

// expect value: array [1000, [2000]]

let s = "";
s.pad(200000, "aΣ");
let lower = s.to_lower();
[lower.index_of('ς'), lower.len]

// expect value: array [199999, 200000]

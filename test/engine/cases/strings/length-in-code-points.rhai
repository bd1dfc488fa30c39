let s = "aé€😀";
[s.len(), s.len, s.bytes(), s.is_empty, "".is_empty()]

// expect value: array [4, 4, 10, false, true]

let s = "ab😀def";
[s.sub_string(2), s.sub_string(1, 3), s.sub_string(-2, 9), s.sub_string(1..3), s.sub_string(1..=3), s.sub_string(9), s.sub_string(1, -1)]

// expect value: array ["😀def", "b😀d", "ef", "b😀", "b😀d", "", ""]

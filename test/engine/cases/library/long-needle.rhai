let needle = "";
needle.pad(100, "a");
let s = needle + needle + "b😀" + needle + "b";
needle += "b";
[s.index_of(needle), s.index_of(needle, 101), s.split_rev(needle).map(|part| part.len)]

// expect value: array [100, 202, [0, 1, 100]]

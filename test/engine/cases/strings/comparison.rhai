let s = "apple";
[s < "apples", s < "Apple", s >= "apple", "" < s, "10" < "9", min(s, "ant"), max(s, "ant")]

// expect value: array [true, false, true, true, true, "ant", "apple"]

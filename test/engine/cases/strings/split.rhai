let s = "a,b,,c,";
[s.split(","), s.split(','), s.split(",", 2), s.split(";"), "".split(",")]

// expect value: array [["a", "b", "", "c", ""], ["a", "b", "", "c", ""], ["a", "b,,c,"], ["a,b,,c,"], [""]]

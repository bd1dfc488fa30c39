let s = "ab😀cd";
[s.split(3), s.split(-1), s.split(9)]

// expect value: array [["ab😀", "cd"], ["ab😀c", "d"], ["ab😀cd", ""]]

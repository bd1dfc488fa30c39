let a = [1, 2, 3];
[a.zip(["x", "y"], |n, s| s + n), a.zip([4, 5, 6], |x, y, i| x * y + i)]

// expect value: array [["x1", "y2"], [4, 11, 20]]

let a = [1, [2, 3], "x"];
a[0] += 4;
a[1][-1] = 9;
a[-1] += "y";
a

// expect value: array [5, [2, 9], "xy"]

let a = [1];
a += [2, 3];
a += 4;
a.append([5]);
a.push([6]);
a + ["end"]

// expect value: array [1, 2, 3, 4, 5, [6], "end"]

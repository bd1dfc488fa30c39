let m = #{ b: 1, d: 2, f: 3, h: 4, j: 5, l: 6, n: 7, p: [8] };
let before = m;
m.a = 0;
m.z = 9.5;
let copy = m;
m.o = "o";
m.p.push(m.z);
m.z += 1;
print(m.values());
print(copy.values());
print(before.values());
m.remove("a");
print(m.z);

// expect: [0, 1, 2, 3, 4, 5, 6, 7, "o", [8, 9.5], 10.5]
// expect: [0, 1, 2, 3, 4, 5, 6, 7, [8], 9.5]
// expect: [1, 2, 3, 4, 5, 6, 7, [8]]
// expect: 10.5

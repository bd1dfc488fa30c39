fn read(m) { m.x }
let shrunk = #{ a: 0, x: 4 };
shrunk.remove("a");
[#{ x: 1 }, #{ a: 0, x: 2 }, #{ y: 3 }, shrunk, #{ x: 5, z: 0 }].map(read)

// expect value: array [1, 2, (), 4, 5]

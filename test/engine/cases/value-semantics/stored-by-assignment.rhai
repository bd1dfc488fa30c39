let a = [1];
let m = #{};
m.x = a;
m.y = m.x;
m.x.push(2);
a.push(3);
m

// expect value: map #{"x": [1, 2], "y": [1]}

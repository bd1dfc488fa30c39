fn fill() { this = 1; }
let m = #{};
m.a.fill();
m

// expect value: map #{}

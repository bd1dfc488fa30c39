let m = #{};
try { m.a += 1; } catch { }
let k = "b";
try { m[k] += 1; } catch { }
m
// expect value: map #{"a": (), "b": ()}

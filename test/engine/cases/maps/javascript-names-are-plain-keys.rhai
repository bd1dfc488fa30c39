let m = #{};
print([m.constructor, m["__proto__"], m.toString, "hasOwnProperty" in m]);
m["__proto__"] = #{ polluted: true };
m.constructor = 1;
[m, m.polluted, #{}.polluted]

// expect: [(), (), (), false]
// expect value: array [#{"__proto__": #{"polluted": true}, "constructor": 1}, (), ()]

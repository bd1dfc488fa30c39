let none = ();
none?.a = 1;
let m = #{};
m?.a = 1;
[none, m]

// expect value: array [(), #{"a": 1}]

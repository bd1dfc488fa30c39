let u = ();
let t = true;
[u == (), u != (), u < (), u <= (), t > false, t <= false]

// expect value: array [true, false, false, false, true, false]

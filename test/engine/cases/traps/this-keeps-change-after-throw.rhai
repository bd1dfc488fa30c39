fn spoil() { this += 1; throw "stop"; }
let n = 1;
let m = #{ a: [1] };
try { n.spoil(); } catch {}
try { m.a[0].spoil(); } catch {}
[n, m]

// expect value: array [2, #{"a": [2]}]

let m = #{ next: #{ next: #{ n: 3 } } };
let head = m;
m = m.next;
m.next.n = 4;
[m, head]

// expect value: array [#{"next": #{"n": 4}}, #{"next": #{"next": #{"n": 3}}}]

fn add(list) { list.push(2); list }
let m = #{ list: [1] };
let kept = m;
m.list = add(m.list);
[m, kept]
// expect value: array [#{"list": [1, 2]}, #{"list": [1]}]

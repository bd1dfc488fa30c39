let m = #{ k: [1] };
let values = m.values();
values[0].push(2);
m.get("k").push(3);
m

// expect value: map #{"k": [1]}

fn array.second() { this[1] }
fn map.bump(k) { this[k] += 1; }
let m = #{ n: [4, 5].second() };
m.bump("n");
m

// expect value: map #{"n": 6}

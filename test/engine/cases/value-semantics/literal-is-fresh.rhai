fn make() { [[0]] }
for i in 0..2 { let a = make(); let b = #{ k: [] }; a[0].push(i); b.k.push(i); print([a, b]); }

// expect: [[[0, 0]], #{"k": [0]}]
// expect: [[[0, 1]], #{"k": [1]}]

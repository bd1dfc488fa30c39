let b = blob();
for i in 0..18 { b.push(i * 15); }
print(b);
debug(b);
`${[b]}`

// expect: [000f1e2d3c4b5a69 788796a5b4c3d2e1 f0ff]
// expect: 4:1 | [000f1e2d3c4b5a69 788796a5b4c3d2e1 f0ff]
// expect value: string "[[000f1e2d3c4b5a69 788796a5b4c3d2e1 f0ff]]"

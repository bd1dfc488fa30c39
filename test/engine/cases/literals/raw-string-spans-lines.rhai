let s = #"first
  second"#;
print(s);
s.len()

// expect: first
// expect:   second
// expect value: i64 14

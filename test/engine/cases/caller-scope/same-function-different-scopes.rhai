fn show() { print(x); }
let x = 1;
show!();
{ let pad = 0; let x = "inner"; show!(); }
for x in 5..6 { show!(); }

// expect: 1
// expect: inner
// expect: 5

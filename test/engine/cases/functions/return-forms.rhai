fn early(n) { if n > 0 { return "yes"; } return; }
fn last() { 5; }
fn empty() {}
[early(1), early(0), last(), empty()]

// expect value: array ["yes", (), 5, ()]

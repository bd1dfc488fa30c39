fn divide(a, b) { a / b }
fn average(list) { divide(list.reduce(|sum, v| sum + v, 0), list.len()) }
fn refuse() { throw "refused"; }

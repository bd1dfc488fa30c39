fn apply(f, v) { f.call(v) }
fn triple_all(list) { list.map(|n| triple(n)) }
fn grow(list) { list.push(0); list }
fn which() { "module" }
fn ask_which() { which() }
fn ask_importer() { only_in_importer() }
private fn triple(n) { n * 3 }

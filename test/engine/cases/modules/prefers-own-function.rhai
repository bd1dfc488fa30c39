import "callbacks" as c;
fn which() { "importer" }
[c::ask_which(), which()]

// expect value: array ["module", "importer"]

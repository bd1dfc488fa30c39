import "callbacks" as c;
fn only_in_importer() { "found" }
c::ask_importer()

// expect value: string "found"

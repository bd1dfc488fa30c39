//! About the script.
/// About the function.
fn one() { 1 }
/** About the other. */
fn two() { 2 }
//// A rule, not documentation.
one() + two()

// expect value: i64 3

fn int.kind() { "whole" }
fn float.kind() { "real" }
fn string.kind() { "text" }
fn "()".kind() { "nothing" }
fn kind() { "other" }
[1, 1.5, "s", (), []].map(|v| v.kind())

// expect value: array ["whole", "real", "text", "nothing", "other"]

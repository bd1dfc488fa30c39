debug("q\" b\\ t\t '");
["\x00\x1b\x7f", "é😀", "\u200b", "e\u0301"]

// expect: 1:1 | "q\" b\\ t\t '"
// expect value: array ["\0\u{1b}\u{7f}", "é😀", "\u{200b}", "e\u{301}"]

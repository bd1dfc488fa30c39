fn down() { down() }
try { down(); } catch { print("caught"); }

// expect error: StackOverflow 2:7 Stack overflow

let n = 9223372036854775807;
try { n += 1; } catch (e) { print(e.message); }
n

// expect: Addition overflow: 9223372036854775807 + 1
// expect value: i64 9223372036854775807

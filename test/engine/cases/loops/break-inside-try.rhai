for i in 0..5 { try { if i == 0 { continue; } if i == 2 { throw i; } } catch { break; } print(i); }

// expect: 1

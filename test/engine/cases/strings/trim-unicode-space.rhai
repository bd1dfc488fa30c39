let s = "\u0085\u00a0x\ufeff\u2003";
s.trim();
s.to_chars().map(|c| c.to_int())

// expect value: array [120, 65279]

let m = #{ s: " a " };
m.s.trim();
m.s

// expect value: string "a"

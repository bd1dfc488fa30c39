let s = "";
s += 1;
s += 'c';
s += 2.0;
s += ();
s.append(true);
s.append([1]);
s

// expect value: string "1c2.0true[1]"

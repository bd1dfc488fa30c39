let b = blob();
b += 1;
b += "é";
b += 'z';
b += blob(1, 2);
b.append("!");
b + b

// expect value: blob [01c3a97a022101c3 a97a0221]

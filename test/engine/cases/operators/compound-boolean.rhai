let b = true;
b &= false;
print(b);
b |= true;
print(b);
b ^= true;
b

// expect: false
// expect: true
// expect value: bool false

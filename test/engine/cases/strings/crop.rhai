let s = "0123456789";
s.crop(1);
print(s);
s.crop(1, 6);
print(s);
s.crop(1..5);
print(s);
s.crop(-2);
s

// expect: 123456789
// expect: 234567
// expect: 3456
// expect value: string "56"

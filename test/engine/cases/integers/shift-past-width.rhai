let n = 5;
print(n << 64);
print(n >> 64);
print(-n >> 100);

// expect: 0
// expect: 0
// expect: -1

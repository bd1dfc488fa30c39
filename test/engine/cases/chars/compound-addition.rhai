let c = 'a';
c += 'b';
c

// expect value: string "ab"

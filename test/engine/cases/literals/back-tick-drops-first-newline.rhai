let s = `
one
  two
`;
s

// expect value: string "one\n  two\n"

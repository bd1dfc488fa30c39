let c = 'a';
[c + 'b', c + "bc", "z" + c]

// expect value: array ["ab", "abc", "za"]

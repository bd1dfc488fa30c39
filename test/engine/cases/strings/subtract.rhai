let s = "banana";
print(s - "an");
print(s - 'a');
s -= "na";
s

// expect: ba
// expect: bnn
// expect value: string "ba"

print("text");
debug("text");
  debug([1, "a"]);
print("");
[print(1)]

// expect: text
// expect: 2:1 | "text"
// expect: 3:3 | [1, "a"]
// expect:
// expect: 1
// expect value: array [()]

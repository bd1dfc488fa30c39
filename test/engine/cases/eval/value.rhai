let code = "6 * 7";
[eval(code), eval(""), eval("let unused = 1;")]

// expect value: array [42, (), ()]

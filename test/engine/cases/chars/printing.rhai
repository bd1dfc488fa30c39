print('x');
['x'.to_string(), `${'😀'}`]

// expect: x
// expect value: array ["x", "😀"]

let n = 1;
n.tag = 2147483648;

// expect error: Arithmetic 2:3 2147483648 is too large to fit into a tag (must be between -2147483648 and 2147483647)

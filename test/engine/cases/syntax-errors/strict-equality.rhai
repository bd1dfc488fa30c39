let a = 1;
a === 1

// expect error: Parsing 2:3 Syntax error: '===' is not a valid operator. This is not JavaScript! Should it be '=='?

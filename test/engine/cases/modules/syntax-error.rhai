import "bad-syntax" as m;

// expect error: Parsing 1:12 Syntax error: Expecting ')' to close the parameters list of function 'broken'
// expect call: bad-syntax 1:8

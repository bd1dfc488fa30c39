// differs: `exit` ends the script from inside a callback too
[1, 2].map(|x| exit(x));
"not reached"

// expect value: i64 1

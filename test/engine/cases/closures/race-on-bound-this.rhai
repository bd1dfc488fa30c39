let n = 1;
let f = |by| this += n + by;
n.call(f, 1)

// expect error: DataRace - Data race detected on argument #1 of function 'anon'

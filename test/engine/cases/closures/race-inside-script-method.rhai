fn run(f) { f.call() }
let a = [1];
a.run(|| a.len())

// expect error: DataRace - Data race detected on argument #1 of function 'run'

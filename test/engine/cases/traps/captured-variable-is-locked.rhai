let x = [1];
x.map(|v| x.len())

// expect error: DataRace - Data race detected on argument #1 of function 'map'

let m = #{ a: 1 };
m.keys().map(|k| m[k])

// expect error: DataRace - Data race detected on argument #2 of function 'map'

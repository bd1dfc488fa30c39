let m = #{ n: 1 };
m.read = || m.n;
m.read()

// expect error: DataRace - Data race detected
// expect call: anon 3:3

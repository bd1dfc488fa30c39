print(());
debug(());
[(), true, false]

// expect:
// expect: 2:1 | ()
// expect value: array [(), true, false]

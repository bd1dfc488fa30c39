let s = "usr/local/bin";
[s.split_rev("/"), s.split_rev('/', 2)]

// expect value: array [["bin", "local", "usr"], ["bin", "usr/local"]]

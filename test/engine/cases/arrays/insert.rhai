let a = [1, 2];
a.insert(1, "mid");
a.insert(-1, "late");
a.insert(99, "end");
a.insert(-99, "start");
a

// expect value: array ["start", 1, "mid", "late", 2, "end"]

let s = "report.txt";
[s.contains("port"), s.contains('z'), s.starts_with("rep"), s.ends_with(".txt"), s.starts_with("")]

// expect value: array [true, false, true, true, true]
